//! The syntax of a range: clauses such as `>= 1.2`, between commas.

use super::Error;
use crate::order::{self, Component};
use crate::version::Scan;
use crate::version::scan::scan_clean;
use crate::{Limit, text};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Equal,
    NotEqual,
    AtLeast,
    AtMost,
    Above,
    Below,
}

impl Operator {
    /// Longer symbols come before their prefixes.
    const ALL: [Self; 6] =
        [Self::Equal, Self::NotEqual, Self::AtLeast, Self::AtMost, Self::Above, Self::Below];

    pub(super) fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::AtLeast => ">=",
            Self::AtMost => "<=",
            Self::Above => ">",
            Self::Below => "<",
        }
    }

    fn allows(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::AtLeast => order.is_ge(),
            Self::AtMost => order.is_le(),
            Self::Above => order.is_gt(),
            Self::Below => order.is_lt(),
        }
    }
}

/// One comparison. `A .. B` makes two.
pub(super) struct Clause<'a> {
    pub(super) operator: Operator,
    pub(super) version: Scan,
    pub(super) version_text: &'a [u8],
    /// The clause as written, for messages; unless this is half of one.
    pub(super) source: Option<&'a [u8]>,
}

/// Hands each clause of `range` to `visit`. A version with no operator gets
/// `bare`.
pub(super) fn each<'a>(
    range: &'a [u8],
    bare: Operator,
    mut visit: impl FnMut(Clause<'a>) -> Result<(), Error>,
) -> Result<(), Error> {
    Limit::Text.check(range.len()).map_err(Error::Limit)?;
    // CPAN::Meta::Requirements overlooks trailing commas, so META files have them.
    let last = range.iter().rposition(|&byte| byte != b',' && !text::is_space(byte));
    let mut offset = 0;
    for piece in range[..=last.ok_or(Error::Empty)?].split(|&byte| byte == b',') {
        let source = text::trim(piece);
        let mut compare = |operator, version_text, is_whole: bool| {
            let version_text = text::trim(version_text);
            let version = scan_clean(version_text).map_err(|cause| Error::Clause {
                clause: text::excerpt(source),
                offset: offset + text::leading_spaces(piece),
                cause,
            })?;
            visit(Clause { operator, version, version_text, source: is_whole.then_some(source) })
        };
        let stated = Operator::ALL.into_iter().find_map(|operator| {
            Some((operator, source.strip_prefix(operator.symbol().as_bytes())?))
        });
        if let Some((operator, version)) = stated {
            compare(operator, version, true)?;
        } else if let Some(dots) = source.windows(2).position(|pair| pair == b"..") {
            compare(Operator::AtLeast, &source[..dots], false)?;
            compare(Operator::AtMost, &source[dots + 2..], false)?;
        } else {
            compare(bare, source, true)?;
        }
        offset += piece.len() + 1;
    }
    Ok(())
}

/// Whether `components` meets every clause of `range`. It allocates nothing,
/// and reports a bad clause even after one that failed.
pub(crate) fn all_hold(
    range: &[u8],
    bare: Operator,
    components: &[impl Component],
) -> Result<bool, Error> {
    let mut holds = true;
    each(range, bare, |clause| {
        holds &= clause.operator.allows(order::compare(components, &clause.version.components));
        Ok(())
    })?;
    Ok(holds)
}
