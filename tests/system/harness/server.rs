use reqwest::header::HeaderMap;
use serde_json::{Value, json};

use super::{Book, Process, wait_for};

pub const PASSWORD: &str = "a password for tests";

/// A `dayend serve`. It stands for its user `admin`.
pub struct Server {
    pub process: Process,
    admin: Api,
}

/// Someone who calls a server.
#[derive(Clone)]
pub struct Api {
    pub url: String,
    http: reqwest::Client,
    login: Option<(String, String)>,
    headers: Vec<(&'static str, String)>,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
    pub json: Value,
}

impl Server {
    pub async fn start(book: &Book, variables: &str) -> Self {
        let process = book.start(&format!("DAYEND_ADMIN_PASSWORD='{PASSWORD}' {variables} serve"));
        Self::of(process).await
    }

    pub async fn of(process: Process) -> Self {
        let admin = Api::named_in_log(&process, "listening on ").await.logged_in("admin", PASSWORD);
        Self { process, admin }
    }

    /// What makes a command call this server.
    pub fn variables(&self) -> String {
        format!("DAYEND_SERVER={} DAYEND_USER=admin DAYEND_PASSWORD='{PASSWORD}'", self.url)
    }
}

impl std::ops::Deref for Server {
    type Target = Api;

    fn deref(&self) -> &Api {
        &self.admin
    }
}

impl Api {
    async fn named_in_log(process: &Process, before: &str) -> Self {
        process.logs(before).await;
        let log = process.stderr();
        let url =
            log.split_once(before).unwrap().1.split([' ', '"', '\n']).next().unwrap().trim_end_matches("/metrics");
        dayend_channels::choose_tls_provider();
        let http = reqwest::Client::builder().no_proxy().tls_certs_only([]).build().unwrap();
        Self { url: url.to_owned(), http, login: None, headers: Vec::new() }
    }

    /// Where a manager or a worker has its metrics and health checks.
    pub async fn monitor_of(process: &Process) -> Self {
        Self::named_in_log(process, "metrics are at ").await
    }

    pub fn logged_in(&self, user: &str, password: &str) -> Self {
        Self { login: Some((user.into(), password.into())), ..self.clone() }
    }

    pub fn anonymous(&self) -> Self {
        Self { login: None, ..self.clone() }
    }

    pub fn with(&self, header: &'static str, value: &str) -> Self {
        Self { headers: [&self.headers[..], &[(header, value.into())]].concat(), ..self.clone() }
    }

    /// Adds a user, with a role of the same name.
    pub async fn user(&self, name: &str, permissions: &[&str]) -> Self {
        let role = self.create("/roles", json!({"name": name, "permissions": permissions})).await;
        self.create("/users", json!({"username": name, "password": PASSWORD, "roles": [role]})).await;
        self.logged_in(name, PASSWORD)
    }

    /// A path is under Apache Fineract's prefix, unless it is a whole one.
    pub async fn send(&self, method: &str, path: &str, body: impl ToString) -> Reply {
        let is_whole = path.contains("/api/")
            || ["/console", "/health", "/metrics", "/fineract-provider"].iter().any(|own| path.starts_with(own));
        let prefix = if is_whole { "" } else { "/fineract-provider/api/v1" };
        let mut request =
            self.http.request(method.parse().unwrap(), format!("{}{prefix}{path}", self.url)).body(body.to_string());
        if let Some((user, password)) = &self.login {
            request = request.basic_auth(user, Some(password));
        }
        let response = self
            .headers
            .iter()
            .fold(request, |request, (name, value)| request.header(*name, value))
            .send()
            .await
            .unwrap();
        let (status, headers) = (response.status().as_u16(), response.headers().clone());
        let text = response.text().await.unwrap();
        Reply { status, headers, json: serde_json::from_str(&text).unwrap_or_default(), text }
    }

    pub async fn post(&self, path: &str, body: Value) -> Reply {
        self.send("POST", path, body).await
    }

    pub async fn put(&self, path: &str, body: Value) -> Reply {
        self.send("PUT", path, body).await
    }

    pub async fn get(&self, path: &str) -> Value {
        self.send("GET", path, "").await.is(200).json
    }

    pub async fn status_of(&self, path: &str) -> u16 {
        self.send("GET", path, "").await.status
    }

    pub async fn create(&self, path: &str, body: Value) -> i64 {
        self.post(path, body).await.is(200).json["resourceId"].as_i64().unwrap()
    }

    pub async fn set_date(&self, date: &str) {
        self.post("/businessdate", json!({"type": "BUSINESS_DATE", "date": date})).await.is(200);
    }

    /// Runs a job to its end, and returns that run.
    pub async fn run_job(&self, short_name: &str) -> Value {
        let job = format!("/jobs/short-name/{short_name}");
        self.post(&format!("{job}?command=executeJob"), json!({})).await.is(202);
        wait_for("the job", async || self.get(&job).await["currentlyRunning"] == false).await;
        self.get(&job).await["lastRunHistory"].take()
    }
}

impl Reply {
    #[track_caller]
    pub fn is(self, status: u16) -> Self {
        assert_eq!(self.status, status, "{}", self.json);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.json.to_string().contains(text), "no {text:?} in {}", self.json);
        self
    }

    #[track_caller]
    pub fn names(self, fields: &[&str]) -> Self {
        let named: Vec<_> = self.json["errors"]
            .as_array()
            .unwrap()
            .iter()
            .map(|error| error["parameterName"].as_str().unwrap_or_default())
            .collect();
        assert_eq!(named, fields, "{}", self.json);
        self
    }
}
