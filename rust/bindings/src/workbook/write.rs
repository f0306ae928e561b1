//! Writes sheets that each hold some lines of text and one table. Text is never taken for a formula.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyDict};
use rayon::prelude::*;
use rust_xlsxwriter::{DataValidation, Format, FormatAlign, Workbook, Worksheet, XlsxError};

/// Of 9. Higher levels take longer than all the rest, and save little.
const COMPRESSION: u8 = 2;
/// Inches. A negative margin stands for the usual one.
const MARGIN: f64 = 0.4;

#[derive(FromPyObject)]
struct Style(#[pyo3(from_py_with = format)] Format);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Column {
    width: f64,
    style: Style,
    /// The cells under the header. A row has a number or a text, or else NaN and `None`.
    #[pyo3(from_py_with = copied)]
    numbers: Vec<f64>,
    texts: Vec<Option<PyBackedStr>>,
    /// What a cell offers in a drop-down list, if anything.
    choices: Vec<String>,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Sheet {
    name: String,
    /// Row, column, text and style of each title, line and header.
    labels: Vec<(u32, u16, String, Style)>,
    /// How many columns the first label is merged over.
    title_columns: u16,
    /// Rows of text that wraps, with their heights in points. LibreOffice would show one line.
    heights: Vec<(u32, f64)>,
    header_row: u32,
    height: u32,
    columns: Vec<Column>,
    /// How many rows and columns stay in view.
    frozen: (u32, u16),
    gridlines: bool,
    /// In Excel's codes, such as `&P` for the page.
    footer: String,
    /// In percent, for a sheet that prints over several pages across. Others are fitted to one.
    print_scale: Option<u16>,
}

/// The bytes of an `.xlsx` file.
#[pyfunction]
pub fn write_workbook(py: Python<'_>, sheets: Vec<Sheet>) -> PyResult<Bound<'_, PyBytes>> {
    let pool = crate::threads::pool(None)?;
    let saved = py.detach(|| {
        let mut book = Workbook::new();
        book.set_zip_compression_level(COMPRESSION);
        let pages: Vec<_> = pool.install(|| sheets.par_iter().map(Sheet::page).collect());
        for page in pages {
            book.push_worksheet(page?);
        }
        book.save_to_buffer()
    });
    let bytes = saved.map_err(|error| PyValueError::new_err(error.to_string()))?;
    Ok(PyBytes::new(py, &bytes))
}

fn copied(array: &Bound<'_, PyAny>) -> PyResult<Vec<f64>> {
    let array: numpy::PyReadonlyArray1<f64> = array.extract()?;
    Ok(array.as_array().to_vec())
}

impl Sheet {
    fn page(&self) -> Result<Worksheet, XlsxError> {
        let mut page = Worksheet::new();
        self.lay_out(&mut page)?;
        self.fill(&mut page)?;
        Ok(page)
    }

    fn lay_out(&self, page: &mut Worksheet) -> Result<(), XlsxError> {
        let (top, last_column) = (self.header_row, self.columns.len().saturating_sub(1) as u16);
        page.set_name(&self.name)?
            .set_freeze_panes(self.frozen.0, self.frozen.1)?
            .set_screen_gridlines(self.gridlines)
            .autofilter(top, 0, top + self.height, last_column)?
            .set_repeat_rows(top, top)?
            .set_landscape()
            .set_margins(MARGIN, MARGIN, MARGIN, -1.0, -1.0, -1.0)
            .set_footer(&self.footer);
        match self.print_scale {
            Some(scale) => page.set_print_scale(scale).set_repeat_columns(0, 0)?,
            None => page.set_print_fit_to_pages(1, 0),
        };
        for &(row, height) in &self.heights {
            page.set_row_height(row, height)?;
        }
        if self.title_columns > 1 {
            page.merge_range(0, 0, 0, self.title_columns - 1, "", &Format::new())?;
        }
        for (index, column) in (0..).zip(&self.columns) {
            page.set_column_width(index, column.width)?
                .set_column_format(index, &column.style.0)?;
            if !column.choices.is_empty() && self.height > 0 {
                let list = DataValidation::new().allow_list_strings(&column.choices)?;
                page.add_data_validation(top + 1, index, top + self.height, index, &list)?;
            }
        }
        for (row, column, text, style) in &self.labels {
            page.write_string_with_format(*row, *column, text, &style.0)?;
        }
        Ok(())
    }

    /// Cells take the format of their column.
    fn fill(&self, page: &mut Worksheet) -> Result<(), XlsxError> {
        for (index, row) in (self.header_row + 1..=self.header_row + self.height).enumerate() {
            for (place, column) in (0..).zip(&self.columns) {
                if let Some(Some(text)) = column.texts.get(index) {
                    page.write_string(row, place, &**text)?;
                } else if let Some(number) = column.numbers.get(index).filter(|n| n.is_finite()) {
                    page.write_number(row, place, *number)?;
                }
            }
        }
        Ok(())
    }
}

/// From a dict whose keys are those of XlsxWriter's formats.
fn format(properties: &Bound<'_, PyAny>) -> PyResult<Format> {
    let mut format = Format::new();
    for (key, value) in properties.cast::<PyDict>()? {
        let text = value.to_string();
        format = match (key.extract::<&str>()?, text.as_str()) {
            (_, "False") => format,
            ("bold", _) => format.set_bold(),
            ("italic", _) => format.set_italic(),
            ("text_wrap", _) => format.set_text_wrap(),
            ("font_size", _) => format.set_font_size(value.extract::<f64>()?),
            ("font_color", color) => format.set_font_color(color),
            ("bg_color", color) => format.set_background_color(color),
            ("num_format", code) => format.set_num_format(code),
            ("align", "left") => format.set_align(FormatAlign::Left),
            ("align", "center") => format.set_align(FormatAlign::Center),
            ("align", "right") => format.set_align(FormatAlign::Right),
            ("valign", "top") => format.set_align(FormatAlign::Top),
            _ => return Err(PyValueError::new_err(format!("no style {key}={text}"))),
        };
    }
    Ok(format)
}
