//! Workbooks: calamine reads them and rust_xlsxwriter writes them. Python gives cells their meaning.

pub mod read;
pub mod write;
