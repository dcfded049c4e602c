groups:
  - name: motionstream
    rules:
      - alert: MotionStreamDown
        expr: up{job="motionstream"} == 0
        for: 30s
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} does not answer"
          description: Read the service's log for the line that says why it stopped. If it is running, check that Prometheus has the current read token.

      - alert: MotionStreamLatencyHigh
        expr: >
          histogram_quantile(0.99, sum by (instance, le) (rate(motionstream_frame_latency_seconds_bucket[1m])))
          > on (instance) motionstream_latency_budget_seconds
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: "p99 latency on {{ $labels.instance }} is over its budget"
          description: Look at the latency by stage. If the queue is slow, the machine is short of CPU, so stop other work or put more frames in each datagram. If one stage is slow, use a smaller model or fewer analysers.

      - alert: MotionStreamShedding
        expr: >
          sum by (instance) (rate(motionstream_frames_shed_total[1m])) > 0
          or sum by (instance) (rate(motionstream_socket_drops_total[1m])) > 0
        for: 15s
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} is dropping frames that reached it"
          description: Movements are being missed. Stop other work, put more frames in each datagram, or move gloves to another machine. If only the socket drops, raise net.core.rmem_max to 8 MB.

      - alert: MotionStreamFrameLoss
        expr: motionstream_glove_loss_ratio > 0.05
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: "Glove {{ $labels.glove }} is losing over 5% of its frames"
          description: For one glove, charge it and move it nearer to the access point. For many, change the Wi-Fi channel or put more frames in each datagram. Copies of earlier frames hide scattered losses.

      - alert: MotionStreamSensorDropout
        expr: motionstream_glove_dropped_sensors > 0
        for: 30s
        labels:
          severity: warning
        annotations:
          summary: "Glove {{ $labels.glove }} has a sensor that does not come back"
          description: Restarting the sensor has not helped. The glove's page in the console shows which it is; check its wires. Movements that depend on it are withheld until then.

      - alert: MotionStreamGloveSilent
        expr: motionstream_glove_silence_seconds > 10
        labels:
          severity: warning
        annotations:
          summary: "Glove {{ $labels.glove }} has stopped sending"
          description: Unless it was switched off on purpose, check its battery and that it is on the lab's network. The alert ends when the glove returns or retires.

      - alert: MotionStreamRecordingFailed
        expr: motionstream_recorder_alarm > 0
        labels:
          severity: critical
        annotations:
          summary: "A recording on {{ $labels.instance }} has been stopped"
          description: Usually the disk is full; the console's Recordings page gives the cause. What was recorded until then is kept. Free some space, dismiss the alarm and start the recording again.

      - alert: MotionStreamNodeAway
        expr: max(sum by (node) (motionstream_cluster_nodes{state=~"unreachable|absent"})) > 0
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: A node of the cluster is away
          description: Its gloves have moved, but its recordings cannot be opened, and one more failure may stop the cluster. /api/v1/nodes names it. Read its log, mend the network if it was cut off, and start it again.

      - alert: MotionStreamForwardingFails
        expr: sum by (node) (rate(motionstream_datagrams_unforwarded_total[1m])) > 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.node }} cannot reach the owners of its gloves"
          description: This lasts only seconds after a node dies. If it goes on, check that more than half of the seeds are running and that they can reach each other's cluster port.

      - alert: MotionStreamRestarting
        expr: sum by (instance) (increase(motionstream_restarts_total[5m])) > 2
        labels:
          severity: warning
        annotations:
          summary: "A glove's analysis keeps failing on {{ $labels.instance }}"
          description: The log names the glove and the cause. Switch that analyser off for the glove, and keep a recording that shows the fault.
