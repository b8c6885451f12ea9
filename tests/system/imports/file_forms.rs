//! Each way in which people save a file gives the clean file's result.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use serde_json::Value;

use crate::harness::{Book, LOANS};

const PAYMENTS: &str = "\
external_id,note,amount,paid_on,reference
A-1,Zoë Müller,1418.25,2024-02-15,R1
A-2,José Peña,87.90,2024-02-04,R2
A-3,Françoise Lefèvre,4166.67,2024-01-31,R3
";

/// Of the third column.
fn total_of(clean: &str) -> rust_decimal::Decimal {
    Sheet::of(clean).0[1..].iter().map(|row| rust_decimal::Decimal::from_str_exact(&row[2]).unwrap()).sum()
}

#[derive(Clone)]
struct Sheet(Vec<Vec<String>>);

impl Sheet {
    fn of(clean: &str) -> Self {
        Self(clean.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect())
    }

    /// Respells the cells of the columns with these headers.
    fn with(&self, headers: &[&str], spell: impl Fn(&str) -> String) -> Self {
        let mut changed = self.clone();
        for column in (0..self.0[0].len()).filter(|&column| headers.contains(&self.0[0][column].as_str())) {
            changed.0[1..].iter_mut().for_each(|row| row[column] = spell(&row[column]));
        }
        changed
    }

    fn with_headers(&self, spell: impl Fn(&str) -> String) -> Self {
        let mut changed = self.clone();
        changed.0[0].iter_mut().for_each(|header| *header = spell(header));
        changed
    }

    fn dates(&self, pattern: &str) -> Self {
        self.with(&["disbursed_on", "paid_on"], |date| {
            date.parse::<chrono::NaiveDate>().unwrap().format(pattern).to_string()
        })
    }

    fn amounts(&self, before: &str, thousands: &str, mark: &str, after: &str) -> Self {
        let spelled = self.with(&["principal", "amount"], |amount| {
            let (whole, cents) = amount.split_once('.').unwrap();
            let (high, low) = whole.split_at(whole.len().saturating_sub(3));
            format!("{before}{high}{}{low}{mark}{cents}{after}", if high.is_empty() { "" } else { thousands })
        });
        spelled.with(&["annual_rate"], |rate| format!("{}%", rate.replace('.', mark)))
    }

    fn text(&self, separator: &str) -> String {
        let quote = |cell: &String| if cell.contains(separator) { format!("\"{cell}\"") } else { cell.clone() };
        self.0.iter().map(|row| row.iter().map(quote).collect::<Vec<_>>().join(separator) + "\n").collect()
    }

    /// With typed cells, below a title, on the second sheet.
    fn workbook(&self) -> Vec<u8> {
        let mut workbook = Workbook::new();
        workbook.add_worksheet().write(0, 0, "Notes").unwrap();
        let sheet = workbook.add_worksheet().write(0, 0, "Export").unwrap();
        for (line, row) in (2..).zip(&self.0) {
            for (column, cell) in (1..).zip(row) {
                match (cell.parse::<f64>(), ExcelDateTime::parse_from_str(cell)) {
                    (Ok(number), _) => sheet.write(line, column, number),
                    (_, Ok(date)) => {
                        sheet.write_with_format(line, column, date, &Format::new().set_num_format("m/d/yy"))
                    }
                    _ => sheet.write(line, column, cell),
                }
                .unwrap();
            }
        }
        workbook.save_to_buffer().unwrap()
    }
}

fn forms(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let sheet = Sheet::of(clean);
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let german = sheet.amounts("", ".", ",", " €").dates("%d.%m.%Y").text(";");
    let texts = [
        ("byte-order mark and CRLF", format!("\u{feff}{}", clean.replace('\n', "\r\n"))),
        ("CR", clean.replace('\n', "\r")),
        ("tabs", sheet.text("\t")),
        ("a separator line", format!("sep=|\n{}", sheet.text("|"))),
        ("padding", sheet.text(" , ")),
        (
            "title, empty rows and a total",
            format!("Export, as of March\n\n{}Total,,{},,,,\n", clean.replace('\n', "\n,,,\n\n"), total_of(clean)),
        ),
        ("upper-case headers", sheet.with_headers(|header| header.to_uppercase().replace('_', " ")).text(",")),
        ("German", german.clone()),
        ("French", sheet.amounts("", "\u{202f}", ",", " EUR").dates("%d/%m/%Y").text(";")),
        ("Swiss", sheet.amounts("EUR ", "'", ".", "").text(";")),
        ("American", sheet.amounts("€", ",", ".", "").dates("%-m/%-d/%Y").text(",")),
        ("month names", sheet.dates("%b %-d, %Y").text(",")),
        ("short month names", sheet.dates("%d-%b-%Y").text(",")),
        ("timestamps", sheet.dates("%Y-%m-%d 00:00:00").text(",")),
        ("dates without separators", sheet.dates("%Y%m%d").text(",")),
        ("terms with a unit", sheet.with(&["repayments"], |term| format!(" {term} months")).text(",")),
        ("decomposed accents", clean.replace('é', "e\u{301}")),
    ];
    let binaries = [
        ("UTF-16 LE", utf16(&format!("\u{feff}{}", sheet.text("\t")), u16::to_le_bytes)),
        ("UTF-16 BE without a mark", utf16(clean, u16::to_be_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&german).0.into_owned()),
        ("xlsx", sheet.workbook()),
    ];
    texts.map(|(name, text)| (name, text.into_bytes())).into_iter().chain(binaries).collect()
}

fn loans(book: &Book) -> [Value; 3] {
    [1, 2, 3].map(|id| book.json(&format!("loan show {id}")))
}

async fn assert_alike(kind: &str, clean: &str) {
    let result = async |name: &str, file: &[u8]| {
        let book = Book::sqlite().await;
        if kind == "payments" {
            book.import("loans", LOANS, "").exits(0);
        }
        let ran = book.import(kind, file, "");
        assert_eq!(ran.code, Some(0), "{name}: {}{}", ran.stdout, ran.stderr);
        loans(&book)
    };
    let expected = result("clean", clean.as_bytes()).await;
    assert_eq!(expected[0]["principal"].to_string(), "12500.50");
    assert_eq!(expected[0]["transactions"].as_array().unwrap().len(), if kind == "payments" { 2 } else { 1 });
    for (name, file) in forms(clean) {
        assert_eq!(result(name, &file).await, expected, "{name}");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn of_a_loan_file() {
    assert_alike("loans", LOANS).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn of_a_payment_file() {
    assert_alike("payments", PAYMENTS).await;
}
