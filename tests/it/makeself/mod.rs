//! `jarx makeself`, with makeself as the oracle.
