//! Perl code as perl itself divides it, for the readers that need more than one line at a time.

pub(crate) mod declarations;
pub(crate) mod lexer;
