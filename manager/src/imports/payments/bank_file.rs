//! Payments in one of the banks' own formats.

use dayend_bank::{Format, Kind, Movement};
use dayend_tables::Input;
use tokio::sync::mpsc;

use super::statement::{self, Statement};
use super::{Counts, Job, PaymentImport};
use crate::imports::file::{FileReport, Problem};
use crate::imports::problems::{MAX_LISTED, count_left_out};
use crate::imports::repeats::Survey;
use crate::imports::source::{BATCH_SIZE, MAX_ROWS};
use crate::plumbing::{Explain as _, Result, ensure};

/// A batch also ends once its texts have so many bytes.
const BATCH_BYTES: usize = 1 << 20;

fn reason_to_leave_out(movement: &Movement) -> Option<&'static str> {
    match movement.kind {
        Kind::Payout => Some("paid out"),
        Kind::NotBooked => Some("not booked"),
        _ => movement.amount.is_zero().then_some("no amount"),
    }
}

pub(super) async fn import(job: &Job<'_>, input: &Input, format: Format) -> Result<PaymentImport> {
    let (encoding, name) = (job.options.read.encoding.as_deref(), Some(format.name().to_owned()));
    let (mut file, mut survey) = (FileReport { dry_run: job.options.dry_run, ..FileReport::default() }, Survey::new());
    let mut check = |movement: Movement| {
        file.rows += 1;
        match (reason_to_leave_out(&movement), statement::check(&job.cashier, &movement)) {
            (Some(reason), _) => count_left_out(&mut file.left_out, reason.into()),
            (None, Ok(())) => statement::keys(&movement).iter().for_each(|key| survey.add(key)),
            (None, Err(message)) => {
                file.bad_rows += 1;
                file.problems.extend((file.problems.len() < MAX_LISTED).then_some(Problem {
                    line: movement.line,
                    column: None,
                    message,
                }));
            }
        }
    };
    job.progress.stage("Checking", None);
    let checked = tokio::task::block_in_place(|| Result::<_>::Ok(format.scan(&mut input.text(encoding)?, &mut check)?));
    checked.with_context(|| format!("cannot import {} as {}", job.options.file_name(), format.name()))?;
    ensure!(file.rows <= MAX_ROWS, "the file has more than {MAX_ROWS} entries; split it");
    file.refused = file.bad_rows > 0 && (!job.options.skip_invalid || file.bad_rows == file.rows);
    if file.refused {
        return Ok(PaymentImport { format: name, counts: Counts::default(), file });
    }

    let (mut text, (sender, mut batches)) = (input.text(encoding)?, mpsc::channel(1));
    let reading = tokio::task::spawn_blocking(move || {
        let (mut batch, mut bytes) = (Vec::new(), 0);
        let scanned = format.scan(&mut text, &mut |movement| {
            bytes += movement.texts.iter().map(String::len).sum::<usize>();
            batch.extend(Some(movement).filter(|movement| reason_to_leave_out(movement).is_none()));
            if batch.len() == BATCH_SIZE || bytes > BATCH_BYTES {
                (bytes, _) = (0, sender.blocking_send(std::mem::take(&mut batch)));
            }
        });
        scanned.map(|()| _ = sender.blocking_send(batch))
    });
    let mut statement = Statement::new(job, format.name(), false, survey.finish()?, file).await?;
    while let Some(mut batch) = batches.recv().await {
        batch.retain(|movement| statement::check(&job.cashier, movement).is_ok());
        statement.take(batch).await?;
    }
    reading.await??;
    Ok(statement.finish(name))
}
