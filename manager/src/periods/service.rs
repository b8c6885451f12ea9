use dayend_loans::BusinessDate;
use dayend_store::{LedgerDays, Period, Writer};

use crate::plumbing::cli::count;
use crate::plumbing::{Key, Refusal, Result, Tenant, bail, ensure};

const COMMENT_LETTERS: usize = 500;

pub async fn list(tenant: &Tenant) -> Result<Vec<Period>> {
    Ok(tenant.store.periods().await?)
}

pub async fn find(tenant: &Tenant, key: &Key) -> Result<Period> {
    let found = list(tenant).await?.into_iter().find(|period| *key == Key::Id(period.id));
    Ok(found.ok_or_else(|| Refusal::unknown("closed period", key))?)
}

/// Returns its id.
pub async fn close(tenant: &Tenant, through: BusinessDate, by: &str, comments: Option<&str>) -> Result<(Writer, i64)> {
    ensure!(
        comments.is_none_or(|text| text.chars().count() <= COMMENT_LETTERS),
        Refusal::invalid("comments", format!("may have at most {COMMENT_LETTERS} characters"))
    );
    // Before the lock, since it reads every loan. What falls behind after this is counted under the first open day.
    let behind = tenant.store.loans_not_closed_through(through).await?;
    let mut writer = tenant.store.begin().await?;
    let LedgerDays { today, closed_through } = writer.hold_days().await?;
    let refuse = |code, cause: String| Refusal::by_rule(code, cause).about("closingDate");
    ensure!(
        through < today,
        refuse("glclosure.invalid.future.date", format!("{through} is not before the business date, {today}"))
    );
    if let Some(last) = closed_through.filter(|&last| through <= last) {
        bail!(refuse("glclosure.invalid.accounting.closed", format!("the books are closed through {last} already")));
    }
    if let Some((loans, first)) = behind {
        let cause = format!(
            "the nights through {through} are not closed for {}, such as loan {first}; run `dayend close` first",
            count(loans, "loan")
        );
        bail!(refuse("glclosure.invalid.loans.behind", cause));
    }
    let id = writer.close_period(through, by, comments).await?;
    Ok((writer, id))
}

pub async fn reopen(tenant: &Tenant, key: &Key, by: &str) -> Result<(Writer, i64)> {
    let period = find(tenant, key).await?;
    let mut writer = tenant.store.begin().await?;
    if let Some(last) = writer.hold_days().await?.closed_through.filter(|&last| last > period.closed_through) {
        let cause = format!("only the latest period can be reopened, and that ends on {last}");
        bail!(Refusal::by_rule("glclosure.invalid.delete", cause));
    }
    writer.reopen_period(period.id, by).await?;
    Ok((writer, period.id))
}
