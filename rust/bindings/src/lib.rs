//! `reachfront._core`: converts, releases the GIL and maps errors. `_core.pyi` is its contract.

mod drawing;
mod input;
mod output;
mod problem;
mod search;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::drawing::{Chances, History, draw_sessions};
    #[pymodule_export]
    use crate::problem::{Audience, Problem};
    #[pymodule_export]
    use crate::search::search;
}
