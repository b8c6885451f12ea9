//! The ways in which money is paid, such as cash or a transfer. They describe a transaction, and change no figure.

use dayend_store::{Entry, Register};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::register::{Create, List, Read, Registered, Update, routes};
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Context, Endpoint, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Products": Create<PaymentType>, List<PaymentType>, Read<PaymentType>, Update<PaymentType>;
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PaymentType {
    pub name: String,
    pub description: Option<String>,
    #[serde(default)]
    pub is_cash_payment: bool,
    pub position: Option<i32>,
}

impl Registered for PaymentType {
    const REGISTER: Register = Register::PaymentType;
    const NOUN: &str = "payment type";
    const ROUTES: [Route; 4] = routes!("/paymenttypes", "/{id}", "PAYMENTTYPE");

    async fn complete(&mut self, _: &Context<'_>, _: Option<&Entry<Self>>) -> Result<()> {
        Ok(check_name("name", &self.name)?)
    }
}
