//! The releases that other files record.

pub mod index;
