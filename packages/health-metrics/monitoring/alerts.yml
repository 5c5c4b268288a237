# For metrics with no prefix. The thresholds are starting points.
groups:
  - name: portcullis
    rules:
      - alert: InstanceDown
        expr: up == 0 and on (job, instance) last_over_time(nodejs_version_info[1h])
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} cannot be scraped"
      - alert: CriticalCheckFailing
        expr: health_check_up{critical="true"} == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "The {{ $labels.check }} check fails on {{ $labels.instance }}"
      - alert: ServiceDegraded
        expr: health_check_up{critical="false"} == 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "The {{ $labels.check }} check fails on {{ $labels.instance }}"
      - alert: HighErrorRate
        expr: |
          sum by (job) (rate(http_requests_total{status=~"5.."}[5m]))
            / sum by (job) (rate(http_requests_total[5m])) > 0.05
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "Over 5% of requests to {{ $labels.job }} get a 5xx"
      - alert: SlowRoute
        expr: |
          histogram_quantile(0.95,
            sum by (job, method, route, le) (rate(http_request_duration_seconds_bucket[5m]))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "p95 of {{ $labels.method }} {{ $labels.route }} is over a second"
      - alert: EventLoopBehind
        expr: nodejs_eventloop_lag_p99_seconds > 0.2
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "The event loop of {{ $labels.instance }} is over 200 ms behind"
