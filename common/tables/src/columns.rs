//! Which column holds which field.

use unicode_normalization::UnicodeNormalization;

use crate::{Cell, DecimalMark, Number, NumberStyle, Row, TableError, Unit, quoted};

/// Something that an importer wants from each row.
#[derive(Debug, Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub required: bool,
    pub kind: Kind,
    /// Headers that mean it, separated by commas. A later group counts only if no earlier one is there.
    pub headers: &'static [&'static str],
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Text,
    Number,
    Date,
}

/// What the user says about the fields: `--map FIELD=COLUMN` and `--set FIELD=VALUE`.
#[derive(Debug, Clone, Default)]
pub struct Mapping {
    /// An empty column name means that the field is not read.
    pub columns: Vec<(String, String)>,
    pub values: Vec<(String, String)>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Place {
    Absent,
    Column { index: usize, header: String },
    Fixed(Cell),
}

/// The place of each field, in the order of the fields.
#[derive(Debug, Clone)]
pub struct Layout {
    pub places: Vec<Place>,
    /// The headers of the columns that are not read.
    pub unused: Vec<String>,
}

impl Mapping {
    /// Refuses a field that does not exist, or that is given twice.
    pub fn validate(&self, fields: &[Field]) -> Result<(), TableError> {
        let given: Vec<_> = self.columns.iter().chain(&self.values).map(|(name, _)| name).collect();
        for (index, name) in given.iter().enumerate() {
            if !fields.iter().any(|field| key(field.name) == key(name)) {
                let known = fields.iter().map(|field| field.name).collect::<Vec<_>>().join(", ");
                return Err(TableError::new(format!("there is no field {}; the fields are {known}", quoted(name))));
            }
            if given[..index].iter().any(|earlier| key(earlier) == key(name)) {
                return Err(TableError::new(format!("the field {name} is given twice; keep one --map or --set")));
            }
        }
        Ok(())
    }

    pub fn names(&self, field: &Field) -> bool {
        lookup(&self.columns, field).or(lookup(&self.values, field)).is_some()
    }

    /// The one column with this header.
    pub fn column(header: &Row, name: &str) -> Option<usize> {
        <[usize; 1]>::try_from(named(header, name)).ok().map(|[index]| index)
    }

    /// How many fields a row would supply if it were the header.
    pub fn score(&self, fields: &[Field], row: &Row) -> usize {
        fields.iter().filter(|field| !self.matches(field, row).is_empty()).count()
    }

    pub fn lay_out(&self, fields: &[Field], header: &Row) -> Result<Layout, TableError> {
        let name_of = |index: usize| header.cells[index].text().into_owned();
        let all_headers = || list((0..header.width()).map(name_of).filter(|name| !name.is_empty()));
        let is_mapped = |index| self.columns.iter().any(|(_, column)| named(header, column).contains(&index));
        let mut places = Vec::new();
        for field in fields {
            let (name, mapped) = (field.name, lookup(&self.columns, field));
            let mut found = self.matches(field, header);
            found.retain(|&index| mapped.is_some() || !is_mapped(index));
            places.push(match (lookup(&self.values, field), &found[..], mapped) {
                (Some(value), ..) => Place::Fixed(Cell::from_text(value)),
                (None, &[index], _) => Place::Column { index, header: name_of(index) },
                (None, [], None | Some("")) => Place::Absent,
                (None, [], Some(column)) => {
                    let message =
                        format!("there is no column {} for {name}; the columns are {}", quoted(column), all_headers());
                    return Err(TableError::new(message));
                }
                (None, several, _) => {
                    let columns = list(several.iter().map(|&index| name_of(index)));
                    return Err(TableError::new(format!(
                        "{name} could be any of the columns {columns}; choose with --map {name}=COLUMN"
                    )));
                }
            });
        }
        let lacking = fields.iter().zip(&places).filter(|(field, place)| field.required && **place == Place::Absent);
        let lacking: Vec<_> = lacking.map(|(field, _)| field.name).collect();
        if let Some(first) = lacking.first() {
            let is_bare = |number: Number| number.unit == Unit::None;
            let (fields, line, columns) = (lacking.join(", "), header.line, all_headers());
            let mut advice =
                format!("name a column with --map {first}=COLUMN, or give a value with --set {first}=VALUE");
            if line > 0
                && header
                    .cells
                    .iter()
                    .any(|cell| NumberStyle::new(Some(DecimalMark::Point)).read(cell, 0).is_ok_and(is_bare))
            {
                advice += "; if the file has no header, add --no-header, and name the columns by their numbers";
            }
            return Err(TableError::new(format!(
                "found no column for {fields}; the header in line {line} has {columns}; {advice}"
            )));
        }
        let is_used =
            |column: &usize| places.iter().any(|place| matches!(place, Place::Column { index, .. } if index == column));
        let unused =
            (0..header.width()).filter(|index| !is_used(index)).map(name_of).filter(|name| !name.is_empty()).collect();
        Ok(Layout { places, unused })
    }

    fn matches(&self, field: &Field, header: &Row) -> Vec<usize> {
        if let Some(column) = lookup(&self.columns, field) {
            return named(header, column);
        }
        let keys: Vec<_> = header.cells.iter().map(|cell| key(&without_unit(&cell.text()))).collect();
        let in_group = |group: &str| {
            let spellings: Vec<_> = group.split(',').map(key).collect();
            (0..keys.len()).filter(|&index| spellings.contains(&keys[index])).collect::<Vec<_>>()
        };
        [field.name]
            .iter()
            .chain(field.headers)
            .map(|group| in_group(group))
            .find(|found| !found.is_empty())
            .unwrap_or_default()
    }
}

impl Layout {
    pub fn cell<'a>(&'a self, field: usize, row: &'a Row) -> &'a Cell {
        match &self.places[field] {
            Place::Column { index, .. } => row.cells.get(*index).unwrap_or(&Cell::Empty),
            Place::Fixed(value) => value,
            Place::Absent => &Cell::Empty,
        }
    }

    /// Whether a column or a fixed value gives it.
    pub fn has(&self, field: usize) -> bool {
        self.places[field] != Place::Absent
    }

    /// The cell to the right of a field's, if that column has no header. Some sheets keep a unit there.
    pub fn beside<'a>(&self, field: usize, header: &Row, row: &'a Row) -> Option<&'a Cell> {
        let Place::Column { index, .. } = self.places[field] else { return None };
        row.cells
            .get(index + 1)
            .filter(|cell| !cell.is_empty() && header.cells.get(index + 1).is_none_or(Cell::is_empty))
    }

    /// What the field's header has in brackets, as in `Amount (EUR)`.
    pub fn unit(&self, field: usize) -> Option<&str> {
        split_unit(self.header(field)?).map(|(_, unit)| unit.trim())
    }

    pub fn header(&self, field: usize) -> Option<&str> {
        if let Place::Column { header, .. } = &self.places[field] { Some(header) } else { None }
    }
}

fn lookup<'a>(pairs: &'a [(String, String)], field: &Field) -> Option<&'a str> {
    pairs.iter().find(|(name, _)| key(name) == key(field.name)).map(|(_, value)| value.trim())
}

/// The columns with exactly this header or, failing that, with one like it.
fn named(header: &Row, name: &str) -> Vec<usize> {
    let columns = |is_it: &dyn Fn(&str) -> bool| {
        (0..header.cells.len())
            .filter(|&index| !header.cells[index].is_empty() && is_it(&header.cells[index].text()))
            .collect::<Vec<_>>()
    };
    let exact = columns(&|text| text == name.trim());
    if exact.is_empty() && !key(name).is_empty() { columns(&|text| key(text) == key(name)) } else { exact }
}

/// A header without case, spaces and punctuation.
fn key(header: &str) -> String {
    header.replace('#', "no").nfkc().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn split_unit(header: &str) -> Option<(&str, &str)> {
    header.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']))
}

/// Drops a unit in brackets, unless it might change the meaning, as `(000s)` or `(monthly)` would.
fn without_unit(header: &str) -> String {
    let is_harmless = |unit: &str| {
        let unit = key(unit);
        matches!(unit.as_str(), "" | "percent" | "pa" | "months" | "yyyymmdd")
            || iso_currency::Currency::from_code(&unit.to_uppercase()).is_some()
    };
    split_unit(header).filter(|(_, unit)| is_harmless(unit)).map_or(header, |(name, _)| name).to_owned()
}

fn list(names: impl Iterator<Item = String>) -> String {
    const MOST: usize = 40;
    let mut names: Vec<_> = names.take(MOST + 1).map(|name| quoted(&name)).collect();
    if let Some(beyond) = names.get_mut(MOST) {
        *beyond = "and more".into();
    }
    names.join(", ")
}
