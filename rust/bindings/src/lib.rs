//! `reachfront._core`: converts, releases the GIL and maps errors. `_core.pyi` is its contract.

mod code_pages;
mod curves;
mod drawing;
mod input;
mod merit;
mod output;
mod pairing;
mod problem;
mod search;
mod threads;
mod trades;
mod viewing;
mod workbook;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::code_pages::likeliest_code_page;
    #[pymodule_export]
    use crate::curves::curves;
    #[pymodule_export]
    use crate::drawing::{Chances, History, draw_sessions};
    #[pymodule_export]
    const DEFAULT_MIN_SPEND: f64 = reachfront_core::problem::DEFAULT_MIN_SPEND;
    #[pymodule_export]
    use crate::merit::{fairness, harms_nobody, weighted};
    #[pymodule_export]
    use crate::pairing::pair_up;
    #[pymodule_export]
    use crate::problem::{Audience, Problem};
    #[pymodule_export]
    use crate::search::{search, usual_seconds};
    #[pymodule_export]
    use crate::trades::propose;
    #[pymodule_export]
    use crate::viewing::{head_counts, viewers_of_breaks};
    #[pymodule_export]
    use crate::workbook::read::Workbook;
    #[pymodule_export]
    use crate::workbook::write::write_workbook;

    /// The cores that this process may use, within its affinity and a container's quota.
    #[pyo3::pyfunction]
    fn cores() -> usize {
        std::thread::available_parallelism().map_or(1, usize::from)
    }
}
