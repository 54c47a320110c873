//! The form that an archive is to take.

pub(crate) mod sh;
pub(crate) mod solid;

/// The kind of file to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Format {
    #[default]
    Jar,
    /// A JAR with many files to a block.
    Solid(solid::Method),
    Sh(sh::Style),
}

impl Format {
    /// What is asked of a shell archive; `None` for any kind of JAR.
    pub(crate) fn shell(self) -> Option<sh::Style> {
        match self {
            Self::Sh(style) => Some(style),
            Self::Jar | Self::Solid(_) => None,
        }
    }

    /// How the blocks are compressed, if it is a solid JAR.
    pub(crate) fn solid(self) -> Option<solid::Method> {
        match self {
            Self::Solid(method) => Some(method),
            Self::Jar | Self::Sh(_) => None,
        }
    }
}

/// How a payload is compressed as a whole.
#[derive(clap::ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Compression {
    #[default]
    Gzip,
    Xz,
    Zstd,
    Bzip2,
    None,
}

impl Compression {
    /// Also that of the recipient's tool.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
            Self::Bzip2 => "bzip2",
            Self::None => "none",
        }
    }
}
