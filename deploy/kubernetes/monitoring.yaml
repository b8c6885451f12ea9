# For the Prometheus Operator. Add the labels that your Prometheus selects its monitors by.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: dayend
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: dayend}
  podMetricsEndpoints:
    - {port: monitor, interval: 15s}
