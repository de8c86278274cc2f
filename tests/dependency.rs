//! What a crate that depends on this one expects of it.

use plver::{ChangesVersion, Limit, PerlVersion, RakuVersion, Range, Version};
use std::error::Error;

#[test]
fn every_type_converts_from_strings() {
    macro_rules! check {
        ($($type:ty: $text:literal),*) => {$(
            assert_eq!(<$type>::try_from($text).unwrap().to_string(), $text);
            assert_eq!(<$type>::try_from($text.to_owned()).unwrap().to_string(), $text);
            assert!(<$type>::try_from("1".repeat(100_000)).is_err());
        )*};
    }
    check!(Version: "1.10", PerlVersion: "1.02_03", ChangesVersion: "v1.2.3", RakuVersion: "1.2.b", Range: "< 2");
}

fn cause<T: Error + 'static>(error: &dyn Error) -> &T {
    error.source().and_then(|source| source.downcast_ref()).unwrap()
}

#[test]
fn an_error_gives_the_one_that_it_wraps() {
    let fault = Version::parse("1.x").unwrap_err();
    assert!(fault.source().is_none());
    assert_eq!(cause::<plver::version::Error>(&Range::parse("< 1.x").unwrap_err()), &fault);

    let long = "1".repeat(100_000);
    assert_eq!(cause::<Limit>(&Version::parse(&long).unwrap_err()), &Limit::Text);
    assert_eq!(cause::<Limit>(&PerlVersion::parse(&long).unwrap_err()), &Limit::Text);
    assert_eq!(cause::<Limit>(&ChangesVersion::parse(&long).unwrap_err()), &Limit::Text);
}

#[cfg(feature = "serde")]
mod with_serde {
    use super::*;
    use plver::perl_version::Part;
    use serde::{Serialize, de::DeserializeOwned};

    fn check_stored<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(
        value: T,
        text: &str,
    ) {
        let json = serde_json::to_string(&value).unwrap();
        assert_eq!(json, format!("\"{text}\""));
        assert_eq!(serde_json::from_str::<T>(&json).unwrap(), value);
    }

    #[test]
    fn a_value_is_stored_as_its_text() {
        check_stored(Version::parse("1.10").unwrap(), "1.10");
        check_stored(PerlVersion::parse("1.02_03").unwrap(), "1.02_03");
        check_stored(ChangesVersion::parse("v1.2.3").unwrap(), "v1.2.3");
        check_stored(RakuVersion::parse("1.2b+").unwrap(), "1.2.b+");
        for text in ["*", "*.", "*-", "+", "-", ""] {
            check_stored(RakuVersion::parse(text).unwrap(), text);
        }

        let range: Range = serde_json::from_str("\">= 1, < 2\"").unwrap();
        assert_eq!(serde_json::to_string(&range).unwrap(), "\">= 1, < 2\"");
    }

    #[test]
    fn a_text_that_would_read_back_as_another_value_is_not_used() {
        check_stored(Version::declare(".5").unwrap(), "v0.5.0");

        let mut raised = PerlVersion::parse("1.999999").unwrap();
        raised.increment(Part::Index(2)).unwrap();
        check_stored(raised, "v1.999.1000");

        let mut brief = ChangesVersion::parse("v1.2.3").unwrap();
        brief.set_pattern(Some("%R")).unwrap();
        check_stored(brief, "v1.2.3");
    }

    #[test]
    fn a_number_and_a_bad_text_are_refused() {
        let message = |json| serde_json::from_str::<Version>(json).unwrap_err().to_string();
        assert!(message("1.10").contains("expected a string"));
        assert!(message("\"1.x\"").starts_with("'1.x' is not a version: "));
    }
}
