use dayend_loans::ProductRules;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::charges::ChargeDefinition;
use super::delinquency::{Bucket, Range};
use super::form::LoanProduct;
use super::rescheduling::RescheduleProduct;
use super::service::{self, ProductView};
use super::shape;
use crate::plumbing::recast::Recast;
use crate::plumbing::register::{Create, List, Numbered, Read, Update};
use crate::plumbing::shapes::{Done, Stretch};
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Products": CreateProduct, ListProducts, ReadProduct, Update<LoanProduct>, ListRules, AddProduct,
            RescheduleProduct;
        "Charges": Create<ChargeDefinition>, List<ChargeDefinition>, Read<ChargeDefinition>, Update<ChargeDefinition>;
        "Delinquency": Create<Range>, List<Range>, Read<Range>, Update<Range>, Create<Bucket>, List<Bucket>,
            Read<Bucket>, Update<Bucket>;
    }
}

/// Create a loan product.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CreateProduct {
    #[serde(flatten)]
    pub product: LoanProduct,
}

impl Operation for CreateProduct {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/loanproducts", "CREATE_LOANPRODUCT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, done) = service::create(context.tenant, &self.product).await?;
        Ok(done.written(writer))
    }
}

impl Operation for Update<LoanProduct> {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put("/loanproducts/{id}", "UPDATE_LOANPRODUCT").partial()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, done) = service::update(context.tenant, &self.id, &self.changes).await?;
        Ok(done.changing(&self.changes)?.written(writer))
    }
}

/// List the loan products.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListProducts {
    #[serde(flatten)]
    pub stretch: Stretch,
}

impl Operation for ListProducts {
    type Reply = Vec<Numbered<LoanProduct>>;
    const ROUTES: &[Route] = &[Route::get("/loanproducts", "READ_LOANPRODUCT").for_branches()];
    const RECAST: Option<Recast> = Some(shape::product);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.stretch.of(service::list(context.tenant).await?).into())
    }
}

/// Read a loan product.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadProduct {
    pub id: Key,
}

impl Operation for ReadProduct {
    type Reply = Numbered<LoanProduct>;
    const ROUTES: &[Route] = &[Route::get("/loanproducts/{id}", "READ_LOANPRODUCT").for_branches()];
    const RECAST: Option<Recast> = Some(shape::product);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::read(context.tenant, &self.id).await?.into())
    }
}

/// List the rules of the loan products.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListRules {}

impl Operation for ListRules {
    type Reply = Vec<ProductView>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/products", "READ_LOANPRODUCT").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::rules(context.tenant).await?.into())
    }
}

/// Add a product with the built-in accounts and delinquency ranges.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct AddProduct {
    pub name: String,
    pub rules: ProductRules,
}

impl Operation for AddProduct {
    type Reply = ProductView;
    const ROUTES: &[Route] = &[Route::post("/api/v1/products", "CREATE_LOANPRODUCT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, product) = service::add(context.tenant, &self.name, self.rules.clone()).await?;
        Ok(Outcome::written(writer, product))
    }
}
