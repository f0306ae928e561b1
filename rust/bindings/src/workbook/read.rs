//! The cells of a sheet as a file stores them: each with its place, type and number format.

use std::cell::Cell;
use std::collections::HashMap;
use std::io::Cursor;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use calamine::{Data, Dimensions, Error, Reader, SheetType, SheetVisible, Sheets, Xlsx};
use numpy::IntoPyArray;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

type Source = Cursor<Vec<u8>>;
/// Row and column, from 0.
type Place = (u32, u32);

/// In the order of `KINDS` in `formats/workbook/values.py`.
#[derive(Clone, Copy)]
enum Kind {
    Text,
    Number,
    Date,
    IsoDate,
    IsoDuration,
}

#[derive(Default)]
struct Cells {
    rows: Vec<u32>,
    columns: Vec<u32>,
    kinds: Vec<u8>,
    numbers: Vec<f64>,
    /// A number's format, or the text of any other cell, by its number in `known_labels`.
    labels: Vec<u32>,
    known_labels: HashMap<String, u32>,
    formulas: Vec<Place>,
    merged: Vec<Dimensions>,
    is_1904: bool,
}

/// A workbook in memory, so that it is parsed once and its file does not stay open.
#[pyclass(module = "reachfront._core")]
pub struct Workbook(Sheets<Source>);

#[pymethods]
impl Workbook {
    #[new]
    fn new(py: Python<'_>, content: &[u8], format: &str) -> PyResult<Self> {
        guarded(py, || open(Cursor::new(content.to_vec()), format)).map(Self)
    }

    /// The name, place and hiddenness of the sheets that hold cells, and not charts or macros.
    fn sheets(&self) -> Vec<(String, usize, bool)> {
        (self.0.sheets_metadata().iter().enumerate())
            .filter(|(_, sheet)| sheet.typ == SheetType::WorkSheet)
            .map(|(at, sheet)| (sheet.name.clone(), at, sheet.visible != SheetVisible::Visible))
            .collect()
    }

    /// In `.xlsx`, formulas and merged cells each take a further pass over the sheet.
    fn cells<'py>(
        &mut self,
        py: Python<'py>,
        name: &str,
        with_formulas: bool,
        with_merged: bool,
    ) -> PyResult<Bound<'py, PyDict>> {
        guarded(py, || read(&mut self.0, name, with_formulas, with_merged))?.into_dict(py)
    }
}

/// A damaged file is bad input, even if it makes the reader panic.
fn guarded<T: Send>(py: Python<'_>, job: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    match py.detach(|| catch_quietly(job)) {
        Some(outcome) => outcome.map_err(|error| PyValueError::new_err(error.to_string())),
        None => Err(PyValueError::new_err("it is damaged")),
    }
}

/// `None` after a panic, which is not printed. Those of other threads still are.
fn catch_quietly<T>(job: impl FnOnce() -> T) -> Option<T> {
    thread_local!(static IS_QUIET: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_QUIET.get() {
                print(info);
            }
        }));
    });
    IS_QUIET.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(job));
    IS_QUIET.set(false);
    outcome.ok()
}

fn open(source: Source, format: &str) -> Result<Sheets<Source>, Error> {
    Ok(match format {
        "xls" => Sheets::Xls(Reader::new(source)?),
        "xlsb" => Sheets::Xlsb(Reader::new(source)?),
        "ods" => Sheets::Ods(Reader::new(source)?),
        _ => Sheets::Xlsx(Reader::new(source)?),
    })
}

fn read(
    book: &mut Sheets<Source>,
    name: &str,
    with_formulas: bool,
    with_merged: bool,
) -> Result<Cells, Error> {
    let mut cells = Cells::default();
    match book {
        Sheets::Xlsx(book) => {
            let mut cells = read_xlsx(book, name)?;
            if with_formulas {
                cells.formulas = formulas(book, name)?;
            }
            if with_merged {
                cells.merged = book.merge_cells_by_sheet_name(name)?;
            }
            return Ok(cells);
        }
        Sheets::Xls(book) => {
            cells.merged = book.merge_cells_by_sheet_name(name)?;
            cells.is_1904 = book.has_1904_epoch();
        }
        Sheets::Xlsb(book) => {
            cells.merged = book.merge_cells_by_sheet_name(name)?;
            cells.is_1904 = book.has_1904_epoch();
        }
        Sheets::Ods(_) => {}
    }
    let range = book.worksheet_range(name)?;
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, value) in range.used_cells() {
        cells.push((top + row as u32, left + column as u32), value, "");
    }
    Ok(cells)
}

/// calamine gives number formats for this kind of workbook alone.
fn read_xlsx(book: &mut Xlsx<Source>, name: &str) -> Result<Cells, Error> {
    let mut cells = Cells { is_1904: book.has_1904_epoch(), ..Cells::default() };
    let mut values = book.worksheet_cells_reader(name)?;
    while let Some((cell, style)) = values.next_cell_with_style_id()? {
        let style = values.styles().get(style);
        let format = style.and_then(|style| style.number_format.as_ref());
        let code = format.map_or("", |format| &format.format_code);
        cells.push(cell.get_position(), &cell.get_value().clone().into(), code);
    }
    Ok(cells)
}

fn formulas(book: &mut Xlsx<Source>, name: &str) -> Result<Vec<Place>, Error> {
    let (mut cells, mut places) = (book.worksheet_cells_reader(name)?, Vec::new());
    while let Some(cell) = cells.next_cell_with_formula_metadata()? {
        places.extend(cell.formula.map(|_| cell.pos));
    }
    Ok(places)
}

impl Cells {
    fn push(&mut self, (row, column): Place, value: &Data, format: &str) {
        let (kind, number, label) = match value {
            Data::Empty => return,
            Data::Int(whole) => (Kind::Number, *whole as f64, format),
            Data::Float(number) => (Kind::Number, *number, format),
            Data::DateTime(days) => (Kind::Date, days.as_f64(), format),
            Data::DateTimeIso(text) => (Kind::IsoDate, f64::NAN, text.as_str()),
            Data::DurationIso(text) => (Kind::IsoDuration, f64::NAN, text.as_str()),
            Data::String(text) => (Kind::Text, f64::NAN, text.as_str()),
            Data::Bool(_) | Data::Error(_) => (Kind::Text, f64::NAN, &*value.to_string()),
        };
        let label = self.known_labels.get(label).copied().unwrap_or_else(|| {
            let next = self.known_labels.len() as u32;
            self.known_labels.insert(label.to_owned(), next);
            next
        });
        self.rows.push(row);
        self.columns.push(column);
        self.kinds.push(kind as u8);
        self.numbers.push(number);
        self.labels.push(label);
    }

    fn into_dict(self, py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
        let mut labels = vec![String::new(); self.known_labels.len()];
        for (label, number) in self.known_labels {
            labels[number as usize] = label;
        }
        let merged = self.merged.iter().map(|range| (range.start, range.end));
        let dict = PyDict::new(py);
        dict.set_item("row", self.rows.into_pyarray(py))?;
        dict.set_item("column", self.columns.into_pyarray(py))?;
        dict.set_item("kind", self.kinds.into_pyarray(py))?;
        dict.set_item("number", self.numbers.into_pyarray(py))?;
        dict.set_item("label", self.labels.into_pyarray(py))?;
        dict.set_item("labels", labels)?;
        dict.set_item("formulas", self.formulas)?;
        dict.set_item("merged", merged.collect::<Vec<_>>())?;
        dict.set_item("is_1904", self.is_1904)?;
        Ok(dict)
    }
}
