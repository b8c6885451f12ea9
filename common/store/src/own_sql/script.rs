//! Finding the statements and the placeholders in a lender's SQL, past its quotes and comments.
//!
//! The databases quote differently, and sea-query's tokenizer offers only MySQL's way.

use crate::database::Dialect;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece<'a> {
    /// White space or a comment.
    Gap(&'a str),
    Word(&'a str),
    /// A quoted text or name, or a sign.
    Other(&'a str),
    /// `:name`, without its colon.
    Named(&'a str),
}

pub(super) const QUESTION: Piece = Piece::Other("?");

impl Piece<'_> {
    pub(super) fn is_any_of(&self, words: &[&str]) -> bool {
        matches!(self, Self::Word(word) if words.iter().any(|known| known.eq_ignore_ascii_case(word)))
    }

    pub(super) fn is_gap(&self) -> bool {
        matches!(self, Self::Gap(_))
    }
}

/// Whether a statement's first word is one of these.
pub(super) fn starts_with(statement: &[Piece], words: &[&str]) -> bool {
    statement.iter().find(|piece| matches!(piece, Piece::Word(_))).is_some_and(|first| first.is_any_of(words))
}

pub(super) fn changes_schema(statement: &[Piece]) -> bool {
    starts_with(statement, &["CREATE", "ALTER", "DROP", "RENAME", "TRUNCATE", "DO", "CALL"])
}

pub(super) fn pieces(sql: &str, dialect: Dialect) -> Vec<Piece<'_>> {
    let (mut rest, mut all) = (sql, Vec::new());
    while let Some(first) = rest.chars().next() {
        let through = |from: usize, end: &str| rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len());
        let previous = all.last().copied();
        // As in the slice `list[1:n]`.
        let is_attached = previous.is_some_and(|piece| matches!(piece, Piece::Word(word) if is_number(word)));
        let (length, piece): (_, fn(_) -> _) = match (first, dialect) {
            _ if first.is_whitespace() => (span(rest, char::is_whitespace), Piece::Gap),
            _ if is_in_word(first) => (span(rest, |letter| is_in_word(letter) || letter == '$'), Piece::Word),
            ('-', Dialect::MySql) if !rest.chars().nth(2).is_none_or(char::is_whitespace) => (1, Piece::Other),
            ('-', _) if rest.starts_with("--") => (through(2, "\n"), Piece::Gap),
            ('#', Dialect::MySql) => (through(1, "\n"), Piece::Gap),
            ('/', _) if rest.starts_with("/*") => (through(2, "*/"), Piece::Gap),
            ('\'' | '"', Dialect::MySql) => (escaped_length(rest), Piece::Other),
            ('\'', Dialect::Postgres) if previous.is_some_and(|piece| piece.is_any_of(&["E"])) => {
                (escaped_length(rest), Piece::Other)
            }
            ('\'' | '"', _) | ('`', Dialect::MySql | Dialect::Sqlite) => (through(1, &rest[..1]), Piece::Other),
            ('[', Dialect::Sqlite) => (through(1, "]"), Piece::Other),
            ('$', Dialect::Postgres) if let Some(tag) = dollar_tag(rest) => (through(tag.len(), tag), Piece::Other),
            (':', _) if rest.starts_with("::") => (2, Piece::Other),
            (':', _) if !is_attached && rest[1..].starts_with(char::is_alphabetic) => {
                (1 + span(&rest[1..], is_in_word), |text: &str| Piece::Named(&text[1..]))
            }
            _ => (first.len_utf8(), Piece::Other),
        };
        all.push(piece(&rest[..length]));
        rest = &rest[length..];
    }
    all
}

/// Cut at the semicolons. Where the body of a trigger is not quoted, it takes the rest.
pub(super) fn statements(sql: &str, dialect: Dialect) -> Vec<Vec<Piece<'_>>> {
    let has_body = |statement: &[Piece]| {
        dialect != Dialect::Postgres
            && starts_with(statement, &["CREATE"])
            && statement.iter().any(|piece| piece.is_any_of(&["BEGIN"]))
    };
    let (mut all, mut current) = (Vec::new(), Vec::new());
    for piece in pieces(sql, dialect) {
        match piece {
            Piece::Other(";") if !has_body(&current) => all.push(std::mem::take(&mut current)),
            _ => current.push(piece),
        }
    }
    all.into_iter().chain([current]).filter(|statement| !statement.iter().all(Piece::is_gap)).collect()
}

/// What stands before, in and after the one row of an `INSERT ... VALUES (...)`, if that row has every `?`.
pub(super) fn around_values<'p, 'a>(statement: &'p [Piece<'a>]) -> Option<[&'p [Piece<'a>]; 3]> {
    let values = statement.iter().position(|piece| piece.is_any_of(&["VALUES"]))?;
    let (before, rest) = statement.split_at(values + 1);
    let mut depth = 0;
    let is_last = |piece: &Piece| {
        depth += i32::from(*piece == Piece::Other("(")) - i32::from(*piece == Piece::Other(")"));
        depth == 0 && !piece.is_gap()
    };
    let (row, after) = rest.split_at(rest.iter().position(is_last)? + 1);
    let is_alone = after.iter().find(|piece| !piece.is_gap()).is_none_or(|next| matches!(next, Piece::Word(_)));
    let is_plain = starts_with(statement, &["INSERT", "REPLACE"]) && row.last() == Some(&Piece::Other(")")) && is_alone;
    (is_plain && !before.contains(&QUESTION) && !after.contains(&QUESTION)).then_some([before, row, after])
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn is_number(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit())
}

fn span(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|letter| !belongs(letter)).unwrap_or(text.len())
}

/// Of a quoted text in which a backslash escapes.
fn escaped_length(text: &str) -> usize {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while at < bytes.len() {
        match bytes[at] {
            b'\\' => at += 2,
            byte if byte == bytes[0] && bytes.get(at + 1) == Some(&byte) => at += 2,
            byte if byte == bytes[0] => return at + 1,
            _ => at += 1,
        }
    }
    text.len()
}

fn dollar_tag(text: &str) -> Option<&str> {
    let tag = text.get(..span(&text[1..], is_in_word) + 2)?;
    (tag.ends_with('$') && !is_number(&tag[1..])).then_some(tag)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::database::Dialect::*;

    fn names(sql: &str, dialect: Dialect) -> String {
        let named = |piece| if let Piece::Named(name) = piece { Some(name) } else { None };
        Vec::from_iter(pieces(sql, dialect).into_iter().filter_map(named)).join(" ")
    }

    #[test]
    fn only_a_colon_outside_quotes_and_comments_names_a_parameter() {
        for dialect in [Postgres, MySql, Sqlite] {
            assert_eq!(names("':x''s :x' \":x\" -- it's :x\n/* :x */ a=:one,(:two_2)", dialect), "one two_2");
        }
        let postgres = r"'C:\' :a E'\' :x' :b::date $$ :x $$ $t$ $$ :x $t$ $1 ARRAY[:c] list[1:x] a#:d";
        assert_eq!(names(postgres, Postgres), "a b c d");
        assert_eq!(names("'\\' :x' `:x` # :x\n 1--:a @v:=:b", MySql), "a b");
        assert_eq!(names(r"'C:\' :a [:x] `:x`", Sqlite), "a");
    }

    #[test]
    fn no_start_of_any_text_is_lost_or_panics() {
        let text = "é'\\é''\"\\\" $é$ $ $1$ /*é*/ --é\n#é [é] `é` :é ::é E'é\\é' 1:é;";
        for (dialect, (at, _)) in
            [Postgres, MySql, Sqlite].into_iter().flat_map(|d| text.char_indices().map(move |c| (d, c)))
        {
            for sql in [&text[..at], &text[at..]] {
                let length = |piece| match piece {
                    Piece::Named(name) => name.len() + 1,
                    Piece::Gap(text) | Piece::Word(text) | Piece::Other(text) => text.len(),
                };
                assert_eq!(pieces(sql, dialect).into_iter().map(length).sum::<usize>(), sql.len());
            }
        }
    }

    #[test]
    fn a_script_is_cut_into_its_statements() {
        assert_eq!(statements("a ';'; b;; -- c;", Postgres).len(), 2);
        assert_eq!(statements("a; CREATE TRIGGER t AFTER INSERT ON x BEGIN b; c; END;", Sqlite).len(), 2);
    }

    #[test]
    fn only_a_lone_row_of_values_can_be_repeated() {
        for (sql, can) in [
            ("insert into t (a) values (?, lower(?))", true),
            ("INSERT INTO t VALUES (?) ON DUPLICATE KEY UPDATE a = VALUES(a)", true),
            ("INSERT INTO t VALUES (?) ON CONFLICT (a) DO UPDATE SET b = ?", false),
            ("INSERT INTO t VALUES (?), (2)", false),
            ("INSERT INTO t SELECT * FROM (VALUES (?)) AS v", false),
            ("INSERT INTO t DEFAULT VALUES", false),
            ("UPDATE t SET a = ?", false),
        ] {
            assert_eq!(around_values(&pieces(sql, Postgres)).is_some(), can, "{sql}");
        }
    }
}
