pub use axum::http::Method;

pub const FINERACT: &str = "/fineract-provider/api/v1";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Query,
    /// One transaction, which also holds its audit entry.
    Command,
    /// Many transactions. Its audit entry is written before them, and completed after.
    Task,
}

/// Where an operation is found, and who may use it.
#[derive(Debug, Clone, Copy)]
pub struct Route {
    verb: Verb,
    /// A path that does not start with `/api` is Apache Fineract's. `{loan|external-id}` stands for both `{loan}` and
    /// `external-id/{loan}`.
    path: &'static str,
    pub command: Option<&'static str>,
    /// `{datatable}` in it stands for that part of the path.
    pub permission: &'static str,
    /// A lesser permission, with which the operation answers what is the caller's own.
    pub own_permission: Option<&'static str>,
    is_for_branches: bool,
    pub kind: Kind,
    /// It reports its progress, and has no time limit.
    pub is_long: bool,
    /// The body is a file, and the fields are in the query.
    pub takes_file: bool,
    /// The reply must not be stored.
    pub is_secret: bool,
    /// The body has only the fields that change.
    pub is_partial: bool,
    /// A reply of nothing is 204.
    pub may_be_empty: bool,
}

#[derive(Debug, Clone, Copy)]
enum Verb {
    Get,
    Post,
    Put,
    Delete,
}

/// One spelling of a route's path.
#[derive(Debug, Clone, Default)]
pub struct Spelling {
    pub path: String,
    /// Each parameter, and whether it is a name that stands in place of an id.
    pub parameters: Vec<(&'static str, bool)>,
}

impl Route {
    const fn new(verb: Verb, kind: Kind, path: &'static str, permission: &'static str) -> Self {
        Self {
            verb,
            path,
            command: None,
            permission,
            own_permission: None,
            is_for_branches: false,
            kind,
            is_long: false,
            takes_file: false,
            is_secret: false,
            is_partial: false,
            may_be_empty: false,
        }
    }

    pub const fn get(path: &'static str, permission: &'static str) -> Self {
        Self::new(Verb::Get, Kind::Query, path, permission)
    }

    pub const fn post(path: &'static str, permission: &'static str) -> Self {
        Self::new(Verb::Post, Kind::Command, path, permission)
    }

    pub const fn put(path: &'static str, permission: &'static str) -> Self {
        Self::new(Verb::Put, Kind::Command, path, permission)
    }

    pub const fn delete(path: &'static str, permission: &'static str) -> Self {
        Self::new(Verb::Delete, Kind::Command, path, permission)
    }

    pub const fn command(self, command: &'static str) -> Self {
        Self { command: Some(command), ..self }
    }

    /// Its operation keeps to the caller's offices, or gives what all of them share.
    pub const fn for_branches(self) -> Self {
        Self { is_for_branches: true, ..self }
    }

    /// Any other route is for the users of the head office. A loan in a path is sought among the caller's.
    pub fn serves_branches(&self) -> bool {
        self.is_for_branches || self.is_about_a_loan()
    }

    fn is_about_a_loan(&self) -> bool {
        self.path.contains("{loan|") || self.path.starts_with("/rescheduleloans")
    }

    pub const fn or_own_with(self, permission: &'static str) -> Self {
        Self { own_permission: Some(permission), ..self }
    }

    /// A POST that changes nothing.
    pub const fn query(self) -> Self {
        Self { kind: Kind::Query, ..self }
    }

    /// A change request keeps its route by this.
    pub fn id(&self) -> String {
        format!("{} {} {}", self.method(), self.path, self.command.unwrap_or_default()).trim_end().to_owned()
    }

    pub fn permission_on(&self, datatable: &str) -> String {
        self.permission.replace("{datatable}", datatable)
    }

    pub const fn long(self) -> Self {
        Self { is_long: true, ..self }
    }

    pub const fn task(self) -> Self {
        Self { kind: Kind::Task, ..self.long() }
    }

    pub const fn with_file(self) -> Self {
        Self { takes_file: true, ..self.task() }
    }

    pub const fn secret(self) -> Self {
        Self { is_secret: true, ..self }
    }

    pub const fn partial(self) -> Self {
        Self { is_partial: true, ..self }
    }

    pub const fn may_be_empty(self) -> Self {
        Self { may_be_empty: true, ..self }
    }

    /// Whether it takes `dryRun`, to show what it would make of a loan.
    pub fn changes_a_loan(&self) -> bool {
        self.kind == Kind::Command && self.is_about_a_loan()
    }

    pub fn method(&self) -> Method {
        match self.verb {
            Verb::Get => Method::GET,
            Verb::Post => Method::POST,
            Verb::Put => Method::PUT,
            Verb::Delete => Method::DELETE,
        }
    }

    pub fn is_fineracts(&self) -> bool {
        !self.path.starts_with("/api/")
    }

    pub fn has_json_body(&self) -> bool {
        matches!(self.verb, Verb::Post | Verb::Put) && !self.takes_file
    }

    pub fn spellings(&self) -> Vec<Spelling> {
        let mut spellings = vec![Spelling {
            path: if self.is_fineracts() { FINERACT.into() } else { String::new() },
            ..Spelling::default()
        }];
        for segment in self.path.split('/').skip(1) {
            let forms = match segment
                .strip_prefix('{')
                .and_then(|rest| rest.strip_suffix('}'))
                .map(|inner| (inner, inner.split_once('|')))
            {
                None => vec![(segment.to_owned(), None)],
                Some((name, None)) => vec![(segment.to_owned(), Some((name, false)))],
                Some((_, Some((name, prefix)))) => vec![
                    (format!("{{{name}}}"), Some((name, false))),
                    (format!("{prefix}/{{{name}}}"), Some((name, true))),
                ],
            };
            let longer = |(start, (end, parameter)): (&Spelling, &(String, Option<_>))| Spelling {
                path: format!("{}/{end}", start.path),
                parameters: start.parameters.iter().chain(parameter).copied().collect(),
            };
            spellings =
                spellings.iter().flat_map(|start| forms.iter().map(move |form| (start, form))).map(longer).collect();
        }
        spellings
    }
}
