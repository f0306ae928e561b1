//! Firefox's detector of code pages, which is made for short texts.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use pyo3::prelude::*;

/// By its name on the web.
#[pyfunction]
pub fn likeliest_code_page(sample: &[u8]) -> &'static str {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // Not the last bytes, since a sample may end within a character.
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny).name()
}
