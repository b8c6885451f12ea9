//! Columns that hold one of a few words, such as a status.

use dayend_tables::quoted;

use super::record::Record;

/// Each meaning has the name that `--word` takes, and the words that have it, with commas between them.
pub type Vocabulary<T> = [(T, &'static str, &'static str)];

/// Without case, spaces and punctuation.
fn key(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A remark in brackets does not count, as in `Late (16-30 days)`, and nor does what leads up to a colon.
pub fn meaning<T: Copy>(text: &str, own: &[(String, String)], vocabulary: &Vocabulary<T>) -> Option<T> {
    let find = |word: &str| {
        let word = key(word);
        let word = own.iter().find(|(known, _)| key(known) == word).map_or(word, |(_, meaning)| key(meaning));
        let is_it = |known: &str| known.chars().filter(|letter| letter.is_alphanumeric()).eq(word.chars());
        vocabulary.iter().find(|(_, name, words)| is_it(name) || words.split(',').any(is_it)).map(|known| known.0)
    };
    let last = text.rsplit(':').next().unwrap_or(text);
    [text, last, last.split('(').next().unwrap_or(last)].into_iter().filter(|word| !key(word).is_empty()).find_map(find)
}

impl Record<'_> {
    /// An unknown word is a problem.
    pub fn word<T: Copy>(&mut self, field: usize, vocabulary: &Vocabulary<T>) -> Option<T> {
        let own = &self.source.words;
        self.read(field, |cell| {
            let text = cell.plain_text();
            meaning(&text, own, vocabulary).ok_or_else(|| {
                let names = Vec::from_iter(vocabulary.iter().map(|known| known.1)).join(", ");
                let flag = quoted(&format!("{text}=MEANING"));
                format!("what does {} mean? Add --word {flag}, with one of {names}", quoted(&text))
            })
        })
    }
}
