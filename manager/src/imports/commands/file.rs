//! The flags that say how a file is read.

use std::path::PathBuf;

use dayend_tables::{DateOrder, DecimalMark};

use crate::imports::routes::{FileOptions, delimiter};
use crate::plumbing::Upload;
use crate::plumbing::shapes::pair;

#[derive(clap::Args)]
pub struct File {
    /// The file, or - for standard input
    file: PathBuf,
    /// Read a field from this column. Without a column, do not read the field
    #[arg(long, value_name = "FIELD=COLUMN", value_parser = checked(pair))]
    map: Vec<String>,
    /// Give a field the same value in every row
    #[arg(long, value_name = "FIELD=VALUE", value_parser = checked(pair))]
    set: Vec<String>,
    /// Take only the rows that have this value, or any of several for one column
    #[arg(long, value_name = "COLUMN=VALUE", value_parser = checked(pair))]
    only: Vec<String>,
    /// Leave out the rows that have this value
    #[arg(long, value_name = "COLUMN=VALUE", value_parser = checked(pair))]
    except: Vec<String>,
    /// Say what a status or a type of the file means
    #[arg(long, value_name = "WORD=MEANING", value_parser = checked(pair), help_heading = "Reading the file")]
    word: Vec<String>,
    /// The first row is data, and the columns are called 1, 2 and so on
    #[arg(long, help_heading = "Reading the file")]
    no_header: bool,
    /// Round amounts that have more decimals than their currency
    #[arg(long, help_heading = "Reading the file")]
    round: bool,
    /// The decimal mark, if the file leaves it open
    #[arg(long, value_name = "point|comma", value_parser = checked(str::parse::<DecimalMark>), help_heading = "Reading the file")]
    decimal: Option<String>,
    /// The order of day, month and year, if the file leaves it open
    #[arg(long, value_name = "dmy|mdy|ymd|ym", value_parser = checked(str::parse::<DateOrder>), help_heading = "Reading the file")]
    date_order: Option<String>,
    /// Such as windows-1252 [default: detected]
    #[arg(long, value_name = "NAME", help_heading = "Reading the file")]
    encoding: Option<String>,
    /// One character, or "tab" [default: detected]
    #[arg(long, value_name = "CHARACTER", value_parser = checked(delimiter), help_heading = "Reading the file")]
    delimiter: Option<String>,
    /// The workbook's sheet [default: the one that has the fields]
    #[arg(long, value_name = "NAME", help_heading = "Reading the file")]
    sheet: Option<String>,
}

/// The text goes to the operation as it is, but a mistake in it is wrong usage.
fn checked<T: 'static>(
    read: fn(&str) -> Result<T, &'static str>,
) -> impl Fn(&str) -> Result<String, &'static str> + Clone {
    move |text| read(text).map(|_| text.to_owned())
}

impl File {
    pub fn read(self) -> (FileOptions, Upload) {
        let Self {
            file,
            map,
            set,
            only,
            except,
            word,
            no_header,
            round,
            decimal,
            date_order,
            encoding,
            delimiter,
            sheet,
        } = self;
        let (dry_run, skip_invalid) = (false, false);
        (
            FileOptions {
                map,
                set,
                dry_run,
                skip_invalid,
                decimal,
                date_order,
                encoding,
                delimiter,
                sheet,
                only,
                except,
                word,
                no_header,
                round,
            },
            Upload { path: file, rejects: None, is_remote: false },
        )
    }
}
