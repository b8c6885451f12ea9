use super::*;

fn load(file: impl AsRef<[u8]>, variables: &[(&str, &str)], url_flag: Option<&str>) -> Result<Settings, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("dayend.toml");
    std::fs::write(&path, file).unwrap();
    let flags = SettingsFlags { config: Some(path), database_url: url_flag.map(str::to_owned) };
    let environment = variables.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect();
    Settings::from_sources(&flags, &environment).map_err(|error| error.to_string())
}

fn url(settings: &Settings, tenant: &str) -> String {
    settings.tenant(tenant).unwrap().database_url.expose().to_owned()
}

#[test]
fn flags_override_the_environment_which_overrides_the_file() {
    let file = "database_url = 'sqlite://file'\nchunk_size = 7\npartition_size = 70";
    let variables = [("DAYEND_DATABASE_URL", "sqlite://variable"), ("LOAN_COB_CHUNK_SIZE", "8")];
    assert_eq!(url(&load(file, &[], None).unwrap(), "default"), "sqlite://file");
    assert_eq!(url(&load(file, &variables, None).unwrap(), "default"), "sqlite://variable");
    let settings = load(file, &variables, Some("sqlite://flag")).unwrap();
    assert_eq!(
        (url(&settings, "default").as_str(), settings.chunk_size, settings.partition_size),
        ("sqlite://flag", 8, 70)
    );
}

#[test]
fn tenants_come_from_the_file() {
    let settings = load("[tenants.Acme]\ndatabase_url = 'sqlite://acme'\ntime_zone = 'Asia/Tokyo'", &[], None).unwrap();
    assert_eq!(
        (url(&settings, "Acme").as_str(), settings.tenants["Acme"].time_zone.to_string().as_str()),
        ("sqlite://acme", "Asia/Tokyo")
    );
    assert_eq!(settings.tenant("x").unwrap_err().to_string(), "there is no tenant \"x\"; the settings name Acme");
    assert_eq!(load("[tenants.b]\ntime_zone = 'UTC'", &[], None).unwrap_err(), "the tenant b needs a database_url");
    assert!(load("[tenants.b]", &[], None).unwrap_err().ends_with("needs a database_url"));
    assert_eq!(load("database_url = ''", &[], None).unwrap_err(), "the database_url of the tenant default is empty");
}

#[test]
fn a_file_is_read_as_people_save_it() {
    let text = "\u{feff}Chunk-Size = \"7\"\r\n[fineract.job]\r\nloan-cob-enabled = false\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        let settings = load(bytes, &[], None).unwrap();
        assert_eq!((settings.chunk_size, settings.loan_cob_enabled), (7, false));
    }
}

#[test]
fn a_mistake_is_named_with_its_place() {
    assert!(load("chunk_sise = 7", &[], None).unwrap_err().starts_with("chunk_sise in "));
    assert!(load("\nchunk_size =\u{a0}7", &[], None).unwrap_err().contains("line 2 has a no-break space"));
    let refusal = load("", &[("DAYEND_CHUNK_SIZE", "0")], None).unwrap_err();
    assert_eq!(refusal, "DAYEND_CHUNK_SIZE must be a whole number from 1 to 20000");
}

#[test]
fn a_url_can_come_from_a_file() {
    let secret = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&secret, "postgres://db/book\n").unwrap();
    let variables = [("DAYEND_DATABASE_URL_FILE", secret.path().to_str().unwrap())];
    assert_eq!(url(&load("database_url = 'sqlite://x'", &variables, None).unwrap(), "default"), "postgres://db/book");
}

#[test]
fn a_password_is_never_printed() {
    let shown = |url: &str| SecretUrl::new(url.to_owned()).to_string();
    assert_eq!(shown("postgres://ann:hunter2@db:5432/book?password=hunter2"), "postgres://db:5432/book");
    for url in ["postgres://ann:hun?ter2@db/book", "postgres://db/book?password=hun@ter2", "ann:hunter2@db"] {
        assert!(!shown(url).contains("hun") && !shown(url).contains("ter2"), "{}", shown(url));
    }
    let refusal = load("database_url = \"postgres://ann:hunter2@db", &[], None).unwrap_err();
    assert!(refusal.contains("line 1") && !refusal.contains("hunter2"), "{refusal}");
}
