use std::fmt;

/// A URL that may hold a password. It prints without it.
#[derive(Clone, PartialEq, Eq)]
pub struct SecretUrl(String);

impl SecretUrl {
    pub fn new(url: String) -> Self {
        Self(url)
    }

    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for SecretUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.starts_with("sqlite:") {
            return f.write_str(&self.0);
        }
        // An unescaped password can end up in any part, so only what follows the last @ is shown.
        let (scheme, rest) = self.0.split_once("://").unwrap_or(("a URL without a scheme", ""));
        let server = match (rest.rfind('@'), rest.find('?')) {
            (Some(at), Some(query)) if query < at => "",
            (at, query) => &rest[at.map_or(0, |at| at + 1)..query.unwrap_or(rest.len())],
        };
        if rest.is_empty() { f.write_str(scheme) } else { write!(f, "{scheme}://{server}") }
    }
}

impl fmt::Debug for SecretUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
