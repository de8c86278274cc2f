//! The standard conversions from text, and serde's, for every type that has a text.

use crate::{ChangesVersion, PerlVersion, RakuVersion, Range, Version};

/// `$stored` gives the text to serialize, which has to read back as an equal value.
macro_rules! from_text {
    ($type:ty, $expected:literal, $stored:expr) => {
        impl TryFrom<&str> for $type {
            type Error = <Self as std::str::FromStr>::Err;

            fn try_from(text: &str) -> Result<Self, Self::Error> {
                text.parse()
            }
        }

        impl TryFrom<String> for $type {
            type Error = <Self as std::str::FromStr>::Err;

            fn try_from(text: String) -> Result<Self, Self::Error> {
                text.parse()
            }
        }

        /// As a string.
        #[cfg(feature = "serde")]
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let stored: fn(&Self) -> String = $stored;
                serializer.serialize_str(&stored(self))
            }
        }

        /// From a string. A number is refused, since `1.10` would lose its zero.
        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = String::deserialize(deserializer)?;
                text.parse().map_err(|cause| {
                    let text = crate::text::excerpt(text.as_bytes());
                    serde::de::Error::custom(format_args!("'{text}' is not {}: {cause}", $expected))
                })
            }
        }
    };
}

from_text!(Version, "a version", |version| {
    // What `declare` makes of `1` or `.5`, and an overflow, do not print as they were read.
    let is_faithful = |read: Version| read == *version && read.is_dotted() == version.is_dotted();
    if Version::parse(version.spelling()).is_ok_and(is_faithful) {
        version.to_string()
    } else {
        version.normal()
    }
});
from_text!(PerlVersion, "a Perl::Version", |version| {
    // Raising 1.99 prints 1.100, which reads back the same, but 1.999 prints 1.1000.
    let text = version.to_string();
    if text.parse().as_ref() == Ok(version) { text } else { version.normal() }
});
from_text!(ChangesVersion, "a Changes::Version", |version| crate::text::to_string(
    &version.printer().canonical()
));
from_text!(RakuVersion, "a Raku version", |version: &RakuVersion| version.to_stored().to_owned());
from_text!(Range, "a range", ToString::to_string);
