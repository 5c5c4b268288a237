rule_files: [../monitoring/alerts.yml]
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="api", instance="a"}', values: 1x3 0x20 }
      - { series: 'up{job="other", instance="b"}', values: 0x20 }
      - { series: 'nodejs_version_info{job="api", instance="a"}', values: 1x3 }
      - { series: 'health_check_up{instance="a", check="db", critical="true"}', values: 1x3 0x20 }
      - { series: 'health_check_up{instance="a", check="mq", critical="false"}', values: 1x3 0x20 }
      - { series: 'http_requests_total{job="api", status="200"}', values: 0+90x20 }
      - { series: 'http_requests_total{job="api", status="503"}', values: 0+10x20 }
      - { series: 'http_requests_total{job="other", status="404"}', values: 0+10x20 }
      - { series: 'http_request_duration_seconds_bucket{route="/", le="1"}', values: 0+1x20 }
      - { series: 'http_request_duration_seconds_bucket{route="/", le="5"}', values: 0+9x20 }
      - { series: 'http_request_duration_seconds_bucket{route="/", le="+Inf"}', values: 0+9x20 }
      - { series: 'nodejs_eventloop_lag_p99_seconds{instance="a"}', values: 0.5x20 }
    promql_expr_test:
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 18m
        exp_samples:
          - { labels: '{alertname="InstanceDown"}', value: 1 }
          - { labels: '{alertname="CriticalCheckFailing"}', value: 1 }
          - { labels: '{alertname="ServiceDegraded"}', value: 1 }
          - { labels: '{alertname="HighErrorRate"}', value: 1 }
          - { labels: '{alertname="SlowRoute"}', value: 1 }
          - { labels: '{alertname="EventLoopBehind"}', value: 1 }
