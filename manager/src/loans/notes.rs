//! What a request says of a transaction beside its figures.

use dayend_loans::TransactionId;
use dayend_store::Writer;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::payment_types::PaymentType;
use crate::plumbing::register::Numbered;
use crate::plumbing::{Key, Result};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Notes {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// One that `/paymenttypes` lacks is kept too, and has no name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub payment_type_id: Option<Key>,
    #[serde(flatten)]
    pub numbers: BankNumbers,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct BankNumbers {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub account_number: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub check_number: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub routing_code: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub receipt_number: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bank_number: Option<String>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PaymentDetail {
    pub payment_type: Option<NamedPaymentType>,
    #[serde(flatten)]
    pub numbers: BankNumbers,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct NamedPaymentType {
    pub id: Option<i64>,
    pub name: Option<String>,
}

impl Notes {
    pub async fn keep(&self, writer: &mut Writer, transaction: TransactionId) -> Result<()> {
        if *self != Self::default() {
            writer.note_transaction(transaction, self).await?;
        }
        Ok(())
    }

    pub fn payment_detail(&self, types: &[Numbered<PaymentType>]) -> Option<PaymentDetail> {
        let named = |key: Key| match (types.iter().find(|known| key.matches(known.id, &known.fields.name)), key) {
            (Some(known), _) => NamedPaymentType { id: Some(known.id), name: Some(known.fields.name.clone()) },
            (_, Key::Id(id)) => NamedPaymentType { id: Some(id), name: None },
            (_, Key::Name(name)) => NamedPaymentType { id: None, name: Some(name) },
        };
        let payment_type = self.payment_type_id.as_ref().map(Key::or_id).map(named);
        (payment_type.is_some() || self.numbers != BankNumbers::default())
            .then(|| PaymentDetail { payment_type, numbers: self.numbers.clone() })
    }
}
