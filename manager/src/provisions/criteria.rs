//! The percentages, in Apache Fineract's form.

use dayend_store::{Entry, Page, Register};
use dayend_tables::quoted;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::register::{Registered, routes};
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Context, Refusal, Result, Route, bail, ensure};
use crate::products::accounts::{check_is_allowance, check_is_expense};

const MOST_RANGES: usize = 100;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Criteria {
    pub criteria_name: String,
    /// Without any, it is for all products that no other criteria name.
    #[serde(default)]
    pub loan_products: Vec<ProductLink>,
    pub definitions: Vec<ProvisionRange>,
}

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct ProductLink {
    pub id: i32,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ProvisionRange {
    pub category_id: Option<i64>,
    /// By default its days, such as `31-60`.
    pub category_name: Option<String>,
    /// Days overdue. A loan that is up to date has 0.
    pub min_age: u32,
    pub max_age: Option<u32>,
    /// Of the principal outstanding.
    pub provisioning_percentage: Decimal,
    /// A liability, or an asset that stands against the portfolio.
    pub liability_account: i32,
    pub expense_account: i32,
}

impl ProvisionRange {
    pub fn holds(&self, days: u32) -> bool {
        (self.min_age..=self.max_age.unwrap_or(u32::MAX)).contains(&days)
    }

    pub fn days(&self) -> String {
        self.max_age.map_or(format!("{}+", self.min_age), |max| format!("{}-{max}", self.min_age))
    }

    pub fn name(&self) -> String {
        self.category_name.clone().unwrap_or_else(|| self.days())
    }
}

impl Criteria {
    pub fn of_product(all: &[Entry<Self>], id: i32) -> Option<&Self> {
        let all = || all.iter().map(|entry| &entry.fields);
        all()
            .find(|one| one.loan_products.contains(&ProductLink { id }))
            .or(all().find(|one| one.loan_products.is_empty()))
    }
}

impl Registered for Criteria {
    const REGISTER: Register = Register::Provisioning;
    const NOUN: &str = "set of provisioning criteria";
    const ROUTES: [Route; 4] = routes!("/provisioningcriteria", "/{id}", "PROVISIONCRITERIA");

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        let (store, invalid) = (&context.tenant.store, |cause: String| Refusal::invalid("definitions", cause));
        let catalog = store.catalog().await?;
        check_name("criteriaName", &self.criteria_name)?;
        ensure!(
            (1..=MOST_RANGES).contains(&self.definitions.len()),
            invalid(format!("must have 1 to {MOST_RANGES} ranges"))
        );
        self.definitions.sort_by_key(|range| range.min_age);
        for (place, range) in self.definitions.iter().enumerate() {
            let (earlier, days) = (&self.definitions[..place], range.days());
            check_name("categoryName", &range.name())?;
            ensure!(range.holds(range.min_age), Refusal::invalid("maxAge", "must not be less than minAge"));
            ensure!(
                (Decimal::ZERO..=Decimal::ONE_HUNDRED).contains(&range.provisioning_percentage),
                Refusal::invalid("provisioningPercentage", "must be from 0 to 100")
            );
            if let Some(other) = earlier.iter().find(|other| other.holds(range.min_age)) {
                bail!(invalid(format!("has the ranges {} and {days}, which overlap", other.days())));
            }
            let is_named_twice = earlier.iter().any(|other| other.name() == range.name());
            ensure!(!is_named_twice, invalid(format!("has two ranges named {}", quoted(&range.name()))));
            check_is_allowance(&catalog, "liabilityAccount", range.liability_account)?;
            check_is_expense(&catalog, "expenseAccount", range.expense_account)?;
        }
        if let Some(unknown) = self.loan_products.iter().find(|link| catalog.product_numbered(link.id.into()).is_none())
        {
            bail!(Refusal::invalid("loanProducts", format!("names the product {}, which does not exist", unknown.id)));
        }
        let competes = |other: &Self| {
            let is_shared = other.loan_products.iter().any(|link| self.loan_products.contains(link));
            is_shared || (other.loan_products.is_empty() && self.loan_products.is_empty())
        };
        let all = store.entries::<Self>(Self::REGISTER, Page::ALL).await?;
        match all.iter().find(|other| before.is_none_or(|before| before.id != other.id) && competes(&other.fields)) {
            Some(other) => {
                let cause = format!(
                    "would share products with {}; change or delete those",
                    quoted(&other.fields.criteria_name)
                );
                bail!(Refusal::invalid("loanProducts", cause))
            }
            None => Ok(()),
        }
    }
}
