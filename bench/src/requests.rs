//! Single requests to a server, one after the other. Any refusal ends the benchmark.

use std::net::TcpListener;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use dayend_loans::BusinessDate;
use serde_json::{Value, json};

use crate::book::Book;
use crate::figures::{figure, heading, median, megabytes, percentile, ratio};
use crate::process::{self, Background};

const PASSWORD: &str = "for the benchmark only";
const REQUESTS: usize = 500;
/// A prime, so that the requests spread over the book and meet no loan twice.
const STRIDE: u64 = 7_919;

const FINERACT: &str = "fineract-provider/api/v1";

/// With its own server.
pub struct Client {
    server: Background,
    http: reqwest::Client,
    url: String,
    today: BusinessDate,
    loans: u64,
    requests: u64,
}

pub async fn measure(book: &Book) -> Result<()> {
    heading("Requests over HTTP");
    let mut client = Client::start(book).await?;
    client.today = client.today + 1;
    client.post("businessdate", &json!({"type": "BUSINESS_DATE", "date": client.today})).await?;

    let (mut repayments, mut inline_closes, mut busy) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..REQUESTS {
        repayments.push(client.repay().await?);
        let loan = client.next_loan();
        inline_closes.push(client.post("jobs/LOAN_COB/inline", &json!({"loanIds": [loan]})).await?);
    }
    figure("A repayment, idle", spread(&repayments));
    figure(
        "An inline close of one loan",
        format!("{}; {} times a repayment", spread(&inline_closes), ratio(median(&inline_closes), median(&repayments))),
    );

    let mut close = book.command("close")?;
    let closing = tokio::task::spawn_blocking(move || process::run(&mut close));
    while !closing.is_finished() {
        busy.push(client.repay().await?);
    }
    figure("A repayment during a close", format!("{}; none of {} refused", spread(&busy), busy.len()));
    figure("Its p99", format!("{} times the idle one", ratio(percentile(&busy, 99), percentile(&repayments, 99))));
    figure("That close", format!("{:.2?}", closing.await??.time));
    figure("Peak memory of the server", megabytes(client.server.end()?));
    Ok(())
}

fn spread(times: &[Duration]) -> String {
    format!("p50 {:.1?}, p99 {:.1?}", median(times), percentile(times, 99))
}

impl Client {
    pub async fn start(book: &Book) -> Result<Self> {
        let address = TcpListener::bind("127.0.0.1:0")?.local_addr()?;
        let server = Background::start(
            book.command(&format!("serve --listen {address}"))?.env("DAYEND_ADMIN_PASSWORD", PASSWORD),
        )?;
        dayend_channels::choose_tls_provider();
        let (http, today) =
            (reqwest::Client::builder().no_proxy().tls_certs_only([]).build()?, book.business_date().await?);
        let client = Self { server, http, url: format!("http://{address}"), today, loans: book.loans, requests: 0 };
        process::until("the server", async || Ok(client.get("api/v1/date").await.is_ok())).await?;
        Ok(client)
    }

    fn next_loan(&mut self) -> u64 {
        self.requests += 1;
        1 + self.requests * STRIDE % self.loans
    }

    async fn repay(&mut self) -> Result<Duration> {
        let path = format!("loans/{}/transactions?command=repayment", self.next_loan());
        self.post(&path, &json!({"transactionDate": self.today, "transactionAmount": 25})).await
    }

    async fn post(&self, path: &str, body: &Value) -> Result<Duration> {
        timed(self.http.post(format!("{}/{FINERACT}/{path}", self.url)).body(body.to_string()), path).await
    }

    pub async fn get(&self, path: &str) -> Result<Duration> {
        timed(self.http.get(format!("{}/{path}", self.url)), path).await
    }
}

async fn timed(request: reqwest::RequestBuilder, path: &str) -> Result<Duration> {
    let started = Instant::now();
    let reply = request.basic_auth("admin", Some(PASSWORD)).send().await?;
    let (status, text) = (reply.status(), reply.text().await?);
    ensure!(status.is_success(), "{path} was refused: {text}");
    Ok(started.elapsed())
}
