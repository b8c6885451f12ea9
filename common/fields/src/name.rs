//! What datatables and their columns may be called.

/// What PostgreSQL keeps of a name.
const MOST_NAME_BYTES: usize = 63;

pub(crate) fn check_name(name: &str) -> Result<(), String> {
    // MySQL takes no name with a character past this.
    let is_allowed = |letter: char| (letter.is_alphanumeric() && letter <= '\u{ffff}') || matches!(letter, ' ' | '_');
    if name.len() > MOST_NAME_BYTES {
        return Err(format!("is longer than {MOST_NAME_BYTES} bytes"));
    }
    match name.starts_with(char::is_alphabetic) && name.ends_with(char::is_alphanumeric) && name.chars().all(is_allowed) {
        true => Ok(()),
        false => Err("must hold only letters, digits, spaces and underscores, start with a letter, and end with a letter or digit".into()),
    }
}
