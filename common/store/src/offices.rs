//! The tree of offices, and the part of the book that a [`Store`] sees.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use sea_query::{Expr, ExprTrait, Query};
use serde::Deserialize;

use crate::database::listed;
use crate::{OFFICE, Page, Register, Store, StoreError, Writer};

/// All others lie below it, and it has whatever belongs to no other.
pub const HEAD_OFFICE: i64 = 1;

#[derive(Debug, Clone)]
pub struct Offices(BTreeMap<i64, KnownOffice>);

#[derive(Debug, Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
struct KnownOffice {
    name: String,
    parent_id: Option<i64>,
    external_id: Option<String>,
}

impl Offices {
    pub fn has_branches(&self) -> bool {
        self.0.len() > 1
    }

    pub fn name(&self, office: i64) -> &str {
        self.0.get(&office).map_or("", |known| &known.name)
    }

    /// By what the lender calls it, or else by its id.
    pub fn named(&self, text: &str) -> Option<i64> {
        self.called(text).or_else(|| text.parse().ok().filter(|id| self.has(*id)))
    }

    /// By its name, or else by that in any letter case, or by its external id.
    pub fn called(&self, text: &str) -> Option<i64> {
        let first =
            |is_it: &dyn Fn(&KnownOffice) -> bool| self.0.iter().find(|(_, known)| is_it(known)).map(|(id, _)| *id);
        first(&|known| known.name == text)
            .or_else(|| first(&|known| known.name.to_lowercase() == text.to_lowercase()))
            .or_else(|| first(&|known| known.external_id.as_deref() == Some(text)))
    }

    pub fn ids(&self) -> impl Iterator<Item = i64> {
        self.0.keys().copied()
    }

    pub fn has(&self, office: i64) -> bool {
        self.0.contains_key(&office)
    }

    /// The office, and then those above it. One that names no parent lies under the head office.
    pub fn line(&self, office: i64) -> impl Iterator<Item = i64> {
        let parent = |&id: &i64| self.0.get(&id)?.parent_id;
        // Two changes at the same moment could have made a circle.
        let branches = std::iter::successors(Some(office), parent).take_while(|&id| id != HEAD_OFFICE);
        branches.take(self.0.len()).chain([HEAD_OFFICE])
    }

    /// With all that lie below it.
    pub fn reach_of(&self, office: i64) -> Reach {
        let below = self.ids().filter(|&id| self.line(id).any(|above| above == office));
        if office == HEAD_OFFICE { Reach::ALL } else { Reach(Some(Arc::new(below.collect()))) }
    }
}

/// Some offices, or all.
#[derive(Debug, Clone, Default)]
pub struct Reach(Option<Arc<BTreeSet<i64>>>);

impl Reach {
    pub const ALL: Self = Self(None);

    /// Without those below it.
    pub fn only(office: i64) -> Self {
        Self(Some(Arc::new([office].into())))
    }

    pub fn is_all(&self) -> bool {
        self.0.is_none()
    }

    pub fn has(&self, office: i64) -> bool {
        self.0.as_ref().is_none_or(|some| some.contains(&office))
    }

    /// For an expression that gives an office's id.
    pub(crate) fn holds(&self, office: &'static str) -> Option<Expr> {
        self.0.as_ref().map(|some| listed(office, some.iter().copied()))
    }

    /// For a column with a loan's id, in another table than `loan_state`.
    pub(crate) fn holds_loan(&self, table: impl Into<String>, column: &'static str) -> Option<Expr> {
        let (is_in_reach, mut its_state) = (self.holds(OFFICE)?, Query::select());
        its_state.expr(Expr::cust("1")).from_as("loan_state", "its_state").and_where(is_in_reach);
        Some(Expr::exists(
            its_state.and_where(Expr::col(("its_state", "loan_id")).equals((table.into(), column))).take(),
        ))
    }

    /// The same for a client's id.
    pub(crate) fn holds_client(&self, column: &'static str) -> Option<Expr> {
        let mut clients = Query::select();
        clients.column("id").from("client").and_where(self.holds(OFFICE)?);
        Some(Expr::col(column).in_subquery(clients))
    }
}

impl Store {
    /// The same database, but its loans, clients, datatable rows, journal, figures and audit trail are those of these
    /// offices. It is for requests: no close may run on it.
    pub fn within(&self, reach: Reach) -> Self {
        Self { reach, ..self.clone() }
    }

    pub fn reach(&self) -> &Reach {
        &self.reach
    }

    pub(crate) async fn offices(&self) -> Result<Offices, StoreError> {
        let all = self.entries(Register::Office, Page::ALL).await?;
        Ok(Offices(all.into_iter().map(|entry| (entry.id, entry.fields)).collect()))
    }
}

impl Writer {
    /// Whose command this is, for its audit entry and its checkers.
    pub fn note_office(&mut self, office: i64) {
        self.office = Some(office);
    }

    pub fn noted_office(&self) -> Option<i64> {
        self.office
    }
}
