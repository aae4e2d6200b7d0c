<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>bcm: %replace(%replace(%level){'WARN','warning'}){'DEBUG','debug'}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- The command asks for these events only with the option verbose. -->
  <logger name="io.bcm" level="debug"/>
  <root level="info">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
