//! The `reachfront._core` extension module.

#[pyo3::pymodule]
mod _core {}
