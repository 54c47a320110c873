//! Real applications, packed with one command, behave as under their own launchers.
