//! The currencies that a client's forms offer. A product may have any of ISO 4217, selected or not.

use std::collections::BTreeSet;

use dayend_loans::Currency;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::shapes::{Done, LoanCurrency};
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Refusal, Result, Route, ensure, sections};

const SELECTED: &str = "currencies";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Products": ListCurrencies, SelectCurrencies;
    }
}

/// List the currencies. Those that are in use count as selected.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListCurrencies {}

#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Currencies {
    pub selected_currency_options: Vec<LoanCurrency>,
    /// The others.
    pub currency_options: Vec<LoanCurrency>,
}

impl Operation for ListCurrencies {
    type Reply = Currencies;
    const ROUTES: &[Route] = &[Route::get("/currencies", "READ_CURRENCY").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let store = &context.tenant.store;
        let (catalog, stored) = (store.catalog().await?, store.configuration().await?.remove(SELECTED));
        let chosen = stored.unwrap_or_else(|| if catalog.currencies.is_empty() { "USD" } else { "" }.into());
        let of_iso = Currency::all().filter_map(|currency| catalog.currency(currency.code()).ok());
        let is_selected =
            |one: &Currency| catalog.currencies.contains(one) || chosen.split(',').any(|code| code == one.code());
        let all = BTreeSet::from_iter(of_iso.chain(catalog.currencies.iter().copied()));
        let [selected_currency_options, currency_options] = [true, false]
            .map(|wanted| all.iter().filter(|one| is_selected(one) == wanted).map(|&one| one.into()).collect());
        Ok(Currencies { selected_currency_options, currency_options }.into())
    }
}

/// Select these currencies, and no others.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SelectCurrencies {
    pub currencies: Vec<String>,
}

impl Operation for SelectCurrencies {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put("/currencies", "UPDATE_CURRENCY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        ensure!(!self.currencies.is_empty(), Refusal::missing("currencies"));
        let catalog = context.tenant.store.catalog().await?;
        let codes = self.currencies.iter().map(|code| catalog.currency(code).map(|currency| currency.to_string()));
        let codes: BTreeSet<_> =
            codes.collect::<Result<_, _>>().map_err(|error| Refusal::of_loan(&error, &[("currency", "currencies")]))?;
        let mut writer = context.tenant.store.begin().await?;
        writer.configure(SELECTED, Vec::from_iter(codes).join(",")).await?;
        Ok(Done::default().changing(self)?.written(writer))
    }
}
