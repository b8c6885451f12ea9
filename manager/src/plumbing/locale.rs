//! Dates and numbers, as a request says that it spells them.

use std::fmt::Write;

use chrono::NaiveDateTime;
use chrono::format::{Parsed, StrftimeItems, parse};
use dayend_loans::BusinessDate;
use dayend_tables::quoted;
use rust_decimal::Decimal;

use super::Result;
use super::refusal::Refusal;

/// Those that write 1.234,50 or 1 234,50.
const DECIMAL_COMMA: &str = "az be bg bs ca cs da de el es et eu fi fr gl hr hu hy id in is it ka kk ky lt lv mk nb nl nn no pl pt ro ru sk sl sq sr sv tr uk uz vi";
const DECIMAL_POINT: &str = "am ar bn en fil gu he hi ja kn ko ml mr ms my ne or pa si sw ta te th tl ur zh";
/// Regions that differ from their language.
const DECIMAL_POINT_REGIONS: &str = "de_ch de_li it_ch es_mx es_us es_pr es_do es_gt es_hn es_ni es_pa es_pe es_sv";

pub struct Locale<'a> {
    pub name: Option<&'a str>,
    pub date_format: Option<&'a str>,
}

impl Locale<'_> {
    pub fn date(&self, field: &str, text: &str) -> Result<BusinessDate, Refusal> {
        let pattern = self.date_format.unwrap_or("yyyy-MM-dd");
        let (format, mut parsed) = (
            strftime(pattern).ok_or_else(|| {
                Refusal::invalid(
                    "dateFormat",
                    format!("{} is no pattern that dayend knows, such as dd MMMM yyyy", quoted(pattern)),
                )
            })?,
            Parsed::new(),
        );
        let date = parse(&mut parsed, text.trim(), StrftimeItems::new(&format)).and_then(|()| parsed.to_naive_date());
        let is_foreign =
            pattern.contains("MMM") && self.name.is_some_and(|name| !name.to_lowercase().starts_with("en"));
        let hint = if is_foreign { "; months are read in English, or as numbers" } else { "" };
        let date = date
            .map_err(|_| Refusal::invalid(field, format!("{} is no day written as {pattern}{hint}", quoted(text))))?;
        date.try_into().map_err(|error| Refusal::of_loan(&error, &[("date", field)]))
    }

    /// Nothing if the text is not in the request's pattern, or if that has no time of day.
    pub fn time(&self, text: &str) -> Option<NaiveDateTime> {
        NaiveDateTime::parse_from_str(text.trim(), &strftime(self.date_format?)?).ok()
    }

    pub fn number(&self, field: &str, text: &str) -> Result<Decimal, Refusal> {
        let (text, mark) = (text.trim(), if text.contains(['.', ',']) { self.decimal_mark()? } else { '.' });
        let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
        let groups: Vec<_> = whole.split(['.', ',', '\'', '’', ' ', '\u{a0}', '\u{202f}']).collect();
        // Otherwise 12,50 would pass for 1250. India groups by two, except at the end.
        let is_grouped_well = match &groups[..] {
            [first, middle @ .., last] => {
                !matches!(first.trim_start_matches('-'), "" | "0")
                    && last.len() == 3
                    && middle.iter().all(|group| (2..=3).contains(&group.len()))
            }
            _ => true,
        };
        let plain = format!("{}{}{fraction}", groups.concat(), if fraction.is_empty() { "" } else { "." });
        let number = Decimal::from_str_exact(&plain).ok().filter(|_| is_grouped_well && !plain.contains('_'));
        number.ok_or_else(|| {
            Refusal::invalid(
                field,
                format!("{} is no number in the locale {}", quoted(text), self.name.unwrap_or("en")),
            )
        })
    }

    fn decimal_mark(&self) -> Result<char, Refusal> {
        let name = self.name.unwrap_or("en").to_lowercase().replace('-', "_");
        let (language, has) = (name.split('_').next().unwrap_or_default(), |list: &str, name: &str| {
            list.split(' ').any(|known| known == name)
        });
        match () {
            _ if has(DECIMAL_POINT, language) || has(DECIMAL_POINT_REGIONS, &name) => Ok('.'),
            _ if has(DECIMAL_COMMA, language) => Ok(','),
            _ => Err(Refusal::invalid("locale", "is not known; send amounts as JSON numbers")),
        }
    }
}

/// A Java pattern in chrono's terms.
fn strftime(pattern: &str) -> Option<String> {
    let (letters, mut format, mut is_quoted) = (Vec::from_iter(pattern.chars()), String::new(), false);
    for run in letters.chunk_by(|one, next| one == next) {
        match (run[0], run.len()) {
            ('\'', count) => is_quoted ^= count % 2 == 1,
            ('%', _) => return None,
            (letter, _) if is_quoted || !letter.is_ascii_alphabetic() => format.extend(run),
            symbol => write!(
                format,
                "%{}",
                match symbol {
                    ('y' | 'u', 2) => 'y',
                    ('y' | 'u', _) => 'Y',
                    ('M' | 'L', ..=2) => 'm',
                    ('M' | 'L', _) => 'B',
                    ('d', ..=2) => 'd',
                    ('E', _) => 'A',
                    ('H', ..=2) => 'H',
                    ('m', ..=2) => 'M',
                    ('s', ..=2) => 'S',
                    _ => return None,
                }
            )
            .ok()?,
        }
    }
    Some(format)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_follow_their_pattern() {
        let read = |pattern, text| {
            Locale { name: None, date_format: pattern }.date("on", text).map(|date| date.to_string()).ok()
        };
        for (pattern, text) in [
            ("dd MMMM yyyy", "1 March 2024"),
            ("dd MMM yyyy", "01 mar 2024"),
            ("MM/dd/yy", "03/01/24"),
            ("yyyyMMdd", "20240301"),
            ("yyyy-MM-dd'T'HH:mm:ss", "2024-03-01T10:00:00"),
        ] {
            assert_eq!(read(Some(pattern), text).as_deref(), Some("2024-03-01"), "{pattern}");
        }
        assert_eq!(
            [
                read(None, "01/03/2024"),
                read(Some("dd MMMM yyyy"), "30 February 2024"),
                read(None, "9999-01-01"),
                read(Some("QQ"), "1")
            ],
            [const { None }; 4]
        );
    }

    #[test]
    fn numbers_follow_their_locale_and_are_never_misread() {
        let read = |locale, text| {
            Locale { name: Some(locale), date_format: None }
                .number("amount", text)
                .map(|number| number.to_string())
                .ok()
        };
        for (locale, text) in [
            ("en", "123,456.50"),
            ("en_IN", "1,23,456.50"),
            ("de", "123.456,50"),
            ("fr", "123 456,50"),
            ("de-CH", "123'456.50"),
        ] {
            assert_eq!(read(locale, text).as_deref(), Some("123456.50"), "{locale}");
        }
        assert_eq!(
            [
                read("en", "12,50"),
                read("de", "12.50"),
                read("de", "0.125"),
                read("en", "1.234,5"),
                read("xx", "1.5"),
                read("en", "")
            ],
            [const { None }; 6]
        );
    }
}
