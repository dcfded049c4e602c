apiVersion: 1
providers:
  - name: MotionStream
    type: file
    options:
      path: /etc/grafana/dashboards
