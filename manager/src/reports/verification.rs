use dayend_loans::audit::Check;
use dayend_store::{Depth, Discrepancy};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::cli::{Exit, Page, Present, Session, count, number};
use crate::plumbing::{Context, Operation, Outcome, Progress, Result, Route, Tenant};

/// How many discrepancies are listed for each check.
const LISTED: usize = 20;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Verification {
    pub ok: bool,
    pub loans: u64,
    pub checks: Vec<CheckResult>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CheckResult {
    pub check: Check,
    pub failures: u64,
    pub first: Vec<Discrepancy>,
}

pub async fn verify(tenant: &Tenant, depth: Depth, progress: &dyn Progress) -> Result<Verification> {
    let mut checks = Check::ALL.map(|check| CheckResult { check, failures: 0, first: Vec::new() });
    let report = |found: Discrepancy| {
        if let Some(result) = checks.iter_mut().find(|result| result.check == found.check) {
            result.failures += 1;
            result.first.extend(Some(found).filter(|_| result.first.len() < LISTED));
        }
    };
    progress.stage("Verifying", Some(tenant.store.count_loans().await?));
    let loans =
        tenant.store.audit(&tenant.store.catalog().await?, depth, report, |loans| progress.reached(loans)).await?;
    Ok(Verification { ok: checks.iter().all(|result| result.failures == 0), loans, checks: checks.into() })
}

/// Audit every loan, with what has been posted since it was last found sound.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Verify {
    /// Read all transactions and entries again, however old.
    pub all: Option<bool>,
}

impl Operation for Verify {
    type Reply = Verification;
    const ROUTES: &[Route] = &[Route::get("/api/v1/verification", "READ_REPORT").long()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let depth = if self.all == Some(true) { Depth::All } else { Depth::New };
        Ok(verify(context.tenant, depth, context.progress).await?.into())
    }
}

/// Audit the stored book, and exit with 1 if anything is wrong
///
/// It checks every loan, with what has been posted since it was last found sound. It changes nothing in the book, and
/// may run while loans are being closed or paid.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dayend close && dayend verify")]
pub struct VerifyCommand {
    /// Read all transactions and entries again, however old
    #[arg(long)]
    all: bool,
}

impl VerifyCommand {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        session.show(Verify { all: self.all.then_some(true) }).await
    }
}

impl Present for Verification {
    fn present(&self, page: &mut Page) {
        page.line(format!(
            "Verified {}: the book is {}.",
            count(self.loans, "loan"),
            if self.ok { "sound" } else { "DAMAGED" }
        ));
        page.gap();
        for result in &self.checks {
            page.line(format!("  {:<6}  {}", if result.failures == 0 { "ok" } else { "FAILED" }, result.check.claim()));
            for found in &result.first {
                let loan = Some(found.loan_id).filter(|id| id.0 != 0).map(|id| format!("loan {id}: "));
                page.line(format!("            {}{}", loan.unwrap_or_default(), found.detail));
            }
            if result.failures > result.first.len() as u64 {
                page.line(format!("            and {} more", number(result.failures - result.first.len() as u64)));
            }
        }
    }

    fn exit(&self) -> Exit {
        if self.ok { Exit::Success } else { Exit::Failure }
    }
}
