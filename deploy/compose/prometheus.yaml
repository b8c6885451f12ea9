global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yaml]

scrape_configs:
  - job_name: dayend
    # A service's name has one address for each of its containers.
    dns_sd_configs:
      - {names: [manager, worker], type: A, port: 9464}
