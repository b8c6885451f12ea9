//! Choosing rows by what a column holds.

use dayend_tables::{Cell, Mapping, Row, quoted};

use super::file::ImportOptions;
use crate::plumbing::{Explain as _, Result};

pub struct RowFilter {
    /// Each is a column's index and a value in lower case.
    only: Vec<(usize, String)>,
    except: Vec<(usize, String)>,
    /// Apache Fineract's sheets keep lists for their drop-downs beside the data, and those may be longer.
    lookups: Vec<usize>,
}

impl RowFilter {
    pub fn new(options: &ImportOptions, header: &Row) -> Result<Self> {
        let find = |(name, value): &(String, String)| {
            let column = Mapping::column(header, name)
                .with_context(|| format!("there is no one column {} to filter by", quoted(name)));
            Ok((column?, value.trim().to_lowercase()))
        };
        let all = |pairs: &[(String, String)]| pairs.iter().map(find).collect::<Result<_>>();
        let lookups =
            (0..header.cells.len()).filter(|&index| header.cells[index].text().starts_with("Lookup ")).collect();
        Ok(Self { only: all(&options.only)?, except: all(&options.except)?, lookups })
    }

    /// Of several values for one column, the row may have any.
    pub fn keeps(&self, row: &Row) -> bool {
        let holds = |(column, value): &(usize, String)| {
            row.cells.get(*column).unwrap_or(&Cell::Empty).text().to_lowercase() == *value
        };
        let has_one_of = |column: usize| self.only.iter().any(|wanted| wanted.0 == column && holds(wanted));
        self.only.iter().all(|wanted| has_one_of(wanted.0)) && !self.except.iter().any(holds)
    }

    pub fn is_only_lookup(&self, row: &Row) -> bool {
        !self.lookups.is_empty()
            && (0..).zip(&row.cells).all(|(index, cell)| cell.is_empty() || self.lookups.contains(&index))
    }
}
