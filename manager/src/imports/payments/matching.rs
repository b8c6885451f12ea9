//! Finding the loans that a payer's text names.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use dayend_loans::{Currency, LoanId};

use super::cashier::Cashier;
use crate::plumbing::Result;

/// An id may have spaces and punctuation, which cut it into so many pieces.
const MOST_PIECES: usize = 4;
const LONGEST_ID: usize = 64;
/// No payer writes more, and each piece costs a look at the book.
const MOST_BYTES: usize = 1_000;
const IDS_AT_ONCE: usize = 4_000;
/// A number that might be anything is an id only after one of these.
const CUES: [&str; 14] = [
    "loan",
    "ln",
    "no",
    "nr",
    "ref",
    "id",
    "acct",
    "account",
    "contract",
    "kredit",
    "darlehen",
    "vertrag",
    "prêt",
    "préstamo",
];

#[derive(Clone)]
pub struct Named {
    pub external_id: String,
    pub id: LoanId,
    pub currency: Currency,
}

fn is_cue(word: &str) -> bool {
    CUES.contains(&word.to_lowercase().as_str())
}

/// A hyphen holds a word together, and so does the punctuation within a date or an amount.
fn pieces(text: &str) -> Vec<Range<usize>> {
    let (letters, mut all) = (Vec::from_iter(text.char_indices()), Vec::<Range<usize>>::new());
    let is = |at: usize, test: fn(char) -> bool| letters.get(at).is_some_and(|(_, letter)| test(*letter));
    for (at, &(start, letter)) in letters.iter().enumerate() {
        let running = all.last_mut().filter(|last| last.end == start);
        let is_cued = running.as_ref().is_some_and(|running| is_cue(&text[running.start..start]));
        let joins = match letter {
            '-' | '_' => is(at + 1, char::is_alphanumeric) && !is_cued,
            '.' | ',' | '/' | ':' => at > 0 && is(at - 1, char::is_numeric) && is(at + 1, char::is_numeric),
            _ => letter.is_alphanumeric() && !(is_cued && letter.is_numeric()),
        };
        match running {
            Some(running) if joins => running.end += letter.len_utf8(),
            _ if letter.is_alphanumeric() => all.push(start..start + letter.len_utf8()),
            _ => {}
        }
    }
    all
}

/// Where in a text an id might stand.
fn candidates(text: &str) -> Vec<Range<usize>> {
    let pieces = pieces(&text[..text.floor_char_boundary(MOST_BYTES)]);
    let mut all = Vec::from_iter(std::iter::once(0..text.len()).filter(|whole| whole.len() <= MOST_BYTES));
    for (first, start) in pieces.iter().map(|piece| piece.start).enumerate() {
        let is_cued = first > 0 && is_cue(&text[pieces[first - 1].clone()]) || text[..start].trim_end().ends_with('#');
        let runs = pieces[first..].iter().take(MOST_PIECES).map(|last| start..last.end);
        all.extend(runs.filter(|run| {
            let id = &text[run.clone()];
            let is_any_number =
                id.parse::<u32>().is_ok_and(|number| id.len() < 4 || (id.len() == 4 && (1990..2100).contains(&number)));
            id.len() <= LONGEST_ID && (is_cued || (id.contains(char::is_numeric) && !is_any_number))
        }));
    }
    all
}

/// Banks change the letter case.
fn spellings(id: &str) -> [String; 3] {
    [id.to_owned(), id.to_uppercase(), id.to_lowercase()]
}

/// For each list of texts, the loans that it names. With `is_exact`, a text is an id and nothing else.
pub async fn find(cashier: &Cashier<'_>, all: &[&[String]], is_exact: bool) -> Result<Vec<Vec<Named>>> {
    let places = |text: &str| if is_exact { Vec::from_iter(std::iter::once(0..text.len())) } else { candidates(text) };
    let texts = all.iter().flat_map(|texts| texts.iter());
    let ids =
        BTreeSet::from_iter(texts.flat_map(|text| places(text).into_iter().flat_map(|place| spellings(&text[place]))));
    let mut known = HashMap::new();
    for some in Vec::from_iter(ids.iter().map(String::as_str)).chunks(IDS_AT_ONCE) {
        known.extend(cashier.tenant.store.loan_currencies(cashier.catalog, some).await?);
    }
    let in_text = |text: &String| {
        let named = |place: Range<usize>| {
            let found = spellings(&text[place.clone()])
                .into_iter()
                .take(if is_exact { 1 } else { 3 })
                .find_map(|id| known.get_key_value(&id));
            found
                .map(|(external_id, &(id, currency))| (place, Named { external_id: external_id.clone(), id, currency }))
        };
        let found = Vec::from_iter(places(text).into_iter().filter_map(named));
        let is_part = |one: &Range<usize>| {
            found.iter().any(|(other, _)| other != one && other.start <= one.start && one.end <= other.end)
        };
        Vec::from_iter(found.iter().filter(|(place, _)| !is_part(place)).map(|(_, loan)| loan.clone()))
    };
    let in_texts = |texts: &&[String]| {
        let mut loans = Vec::from_iter(texts.iter().flat_map(in_text));
        loans.sort_by_key(|loan| loan.id);
        loans.dedup_by_key(|loan| loan.id);
        loans
    };
    Ok(all.iter().map(in_texts).collect())
}

#[cfg(test)]
mod tests {
    use super::candidates;

    #[test]
    fn an_id_is_sought_as_a_word_of_its_own() {
        let names = |text: &str, id: &str| candidates(text).into_iter().any(|place| &text[place] == id);
        for (text, id) in [
            ("Installment L-17, thanks", "L-17"),
            ("/REMI/LN 2024/0042/", "LN 2024/0042"),
            ("LOAN-1001", "1001"),
            ("LN1001 march", "LN1001"),
            ("loan no. 7", "7"),
            ("for #7", "7"),
            ("7", "7"),
        ] {
            assert!(names(text, id), "{text}");
        }
        for (text, id) in [
            ("L-170", "L-17"),
            ("L-17-2", "L-17"),
            ("INV-1001", "1001"),
            ("paid 1001.50", "1001"),
            ("7 of 12", "7"),
            ("March 2026", "2026"),
            ("on 2026-03-1001", "1001"),
        ] {
            assert!(!names(text, id), "{text}");
        }
    }
}
