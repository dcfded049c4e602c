# Each alert fires for the instance or glove in trouble, and for no other. Run with: promtool test rules alerts.test.yml
rule_files:
  - alerts.yml
evaluation_interval: 15s

tests:
  - name: MotionStreamDown
    interval: 15s
    input_series:
      - series: 'up{job="motionstream",instance="bad"}'
        values: 1 1 0x20
      - series: 'up{job="motionstream",instance="good"}'
        values: 1x20
    alert_rule_test:
      - { alertname: MotionStreamDown, eval_time: 45s, exp_alerts: [] }
      - alertname: MotionStreamDown
        eval_time: 4m
        exp_alerts:
          - exp_labels: { job: motionstream, instance: bad, severity: critical }
            exp_annotations:
              summary: bad does not answer
              description: Read the service's log for the line that says why it stopped. If it is running, check that Prometheus has the current read token.

  - name: MotionStreamLatencyHigh
    interval: 15s
    input_series:
      - series: 'motionstream_frame_latency_seconds_bucket{instance="bad",le="0.01"}'
        values: 0+90x20
      - series: 'motionstream_frame_latency_seconds_bucket{instance="bad",le="0.1"}'
        values: 0+100x20
      - series: 'motionstream_frame_latency_seconds_bucket{instance="bad",le="+Inf"}'
        values: 0+100x20
      - series: 'motionstream_frame_latency_seconds_bucket{instance="good",le="0.01"}'
        values: 0+100x20
      - series: 'motionstream_frame_latency_seconds_bucket{instance="good",le="0.1"}'
        values: 0+100x20
      - series: 'motionstream_frame_latency_seconds_bucket{instance="good",le="+Inf"}'
        values: 0+100x20
      - series: 'motionstream_latency_budget_seconds{instance="bad"}'
        values: 0.02x20
      - series: 'motionstream_latency_budget_seconds{instance="good"}'
        values: 0.02x20
    alert_rule_test:
      - { alertname: MotionStreamLatencyHigh, eval_time: 30s, exp_alerts: [] }
      - alertname: MotionStreamLatencyHigh
        eval_time: 4m
        exp_alerts:
          - exp_labels: { instance: bad, severity: warning }
            exp_annotations:
              summary: p99 latency on bad is over its budget
              description: Look at the latency by stage. If the queue is slow, the machine is short of CPU, so stop other work or put more frames in each datagram. If one stage is slow, use a smaller model or fewer analysers.

  - name: MotionStreamShedding
    interval: 15s
    input_series:
      - series: 'motionstream_frames_shed_total{instance="bad",protocol="binary"}'
        values: 0x4 0+50x20
      - series: 'motionstream_frames_shed_total{instance="good",protocol="binary"}'
        values: 7x24
    alert_rule_test:
      - { alertname: MotionStreamShedding, eval_time: 1m, exp_alerts: [] }
      - alertname: MotionStreamShedding
        eval_time: 4m
        exp_alerts:
          - exp_labels: { instance: bad, severity: critical }
            exp_annotations:
              summary: bad is dropping frames that reached it
              description: Movements are being missed. Stop other work, put more frames in each datagram, or move gloves to another machine. If only the socket drops, raise net.core.rmem_max to 8 MB.

  - name: MotionStreamShedding
    interval: 15s
    input_series:
      - series: 'motionstream_socket_drops_total{instance="bad"}'
        values: 0x4 0+50x20
    alert_rule_test:
      - { alertname: MotionStreamShedding, eval_time: 1m, exp_alerts: [] }
      - alertname: MotionStreamShedding
        eval_time: 4m
        exp_alerts:
          - exp_labels: { instance: bad, severity: critical }
            exp_annotations:
              summary: bad is dropping frames that reached it
              description: Movements are being missed. Stop other work, put more frames in each datagram, or move gloves to another machine. If only the socket drops, raise net.core.rmem_max to 8 MB.

  - name: MotionStreamFrameLoss
    interval: 15s
    input_series:
      - series: 'motionstream_glove_loss_ratio{glove="bad"}'
        values: 0.12x20
      - series: 'motionstream_glove_loss_ratio{glove="good"}'
        values: 0.02x20
    alert_rule_test:
      - { alertname: MotionStreamFrameLoss, eval_time: 30s, exp_alerts: [] }
      - alertname: MotionStreamFrameLoss
        eval_time: 4m
        exp_alerts:
          - exp_labels: { glove: bad, severity: warning }
            exp_annotations:
              summary: Glove bad is losing over 5% of its frames
              description: For one glove, charge it and move it nearer to the access point. For many, change the Wi-Fi channel or put more frames in each datagram. Copies of earlier frames hide scattered losses.

  - name: MotionStreamSensorDropout
    interval: 15s
    input_series:
      - series: 'motionstream_glove_dropped_sensors{glove="bad"}'
        values: 1x20
      - series: 'motionstream_glove_dropped_sensors{glove="good"}'
        values: 1 0x20
    alert_rule_test:
      - { alertname: MotionStreamSensorDropout, eval_time: 15s, exp_alerts: [] }
      - alertname: MotionStreamSensorDropout
        eval_time: 4m
        exp_alerts:
          - exp_labels: { glove: bad, severity: warning }
            exp_annotations:
              summary: Glove bad has a sensor that does not come back
              description: Restarting the sensor has not helped. The glove's page in the console shows which it is; check its wires. Movements that depend on it are withheld until then.

  - name: MotionStreamGloveSilent
    interval: 15s
    input_series:
      - series: 'motionstream_glove_silence_seconds{glove="bad"}'
        values: 0 3 18 33
      - series: 'motionstream_glove_silence_seconds{glove="good"}'
        values: 0 3 0 0
    alert_rule_test:
      - { alertname: MotionStreamGloveSilent, eval_time: 15s, exp_alerts: [] }
      - alertname: MotionStreamGloveSilent
        eval_time: 45s
        exp_alerts:
          - exp_labels: { glove: bad, severity: warning }
            exp_annotations:
              summary: Glove bad has stopped sending
              description: Unless it was switched off on purpose, check its battery and that it is on the lab's network. The alert ends when the glove returns or retires.

  - name: MotionStreamRestarting
    interval: 15s
    input_series:
      - series: 'motionstream_restarts_total{instance="bad",part="stream"}'
        values: 0x4 0+1x20
      - series: 'motionstream_restarts_total{instance="good",part="stream"}'
        values: 0x4 1x20
    alert_rule_test:
      - { alertname: MotionStreamRestarting, eval_time: 1m, exp_alerts: [] }
      - alertname: MotionStreamRestarting
        eval_time: 4m
        exp_alerts:
          - exp_labels: { instance: bad, severity: warning }
            exp_annotations:
              summary: A glove's analysis keeps failing on bad
              description: The log names the glove and the cause. Switch that analyser off for the glove, and keep a recording that shows the fault.

  - name: MotionStreamRecordingFailed
    interval: 15s
    input_series:
      - series: 'motionstream_recorder_alarm{instance="bad"}'
        values: 0 0 1x20
    alert_rule_test:
      - { alertname: MotionStreamRecordingFailed, eval_time: 15s, exp_alerts: [] }
      - alertname: MotionStreamRecordingFailed
        eval_time: 1m
        exp_alerts:
          - exp_labels: { instance: bad, severity: critical }
            exp_annotations:
              summary: A recording on bad has been stopped
              description: Usually the disk is full; the console's Recordings page gives the cause. What was recorded until then is kept. Free some space, dismiss the alarm and start the recording again.

  - name: MotionStreamNodeAway
    interval: 15s
    input_series:
      - series: 'motionstream_cluster_nodes{node="a",state="absent"}'
        values: 0 1 0 0 0 1x20
      - series: 'motionstream_cluster_nodes{node="a",state="up"}'
        values: 3 2 3 3 3 2x20
    alert_rule_test:
      - { alertname: MotionStreamNodeAway, eval_time: 90s, exp_alerts: [] }
      - alertname: MotionStreamNodeAway
        eval_time: 4m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: A node of the cluster is away
              description: Its gloves have moved, but its recordings cannot be opened, and one more failure may stop the cluster. /api/v1/nodes names it. Read its log, mend the network if it was cut off, and start it again.

  - name: MotionStreamForwardingFails
    interval: 15s
    input_series:
      - series: 'motionstream_datagrams_unforwarded_total{node="bad"}'
        values: 0+100x20
      - series: 'motionstream_datagrams_unforwarded_total{node="good"}'
        values: 0 900x20
    alert_rule_test:
      - { alertname: MotionStreamForwardingFails, eval_time: 1m, exp_alerts: [] }
      - alertname: MotionStreamForwardingFails
        eval_time: 4m
        exp_alerts:
          - exp_labels: { node: bad, severity: critical }
            exp_annotations:
              summary: bad cannot reach the owners of its gloves
              description: This lasts only seconds after a node dies. If it goes on, check that more than half of the seeds are running and that they can reach each other's cluster port.
