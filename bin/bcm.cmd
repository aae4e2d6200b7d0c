@echo off
rem Runs BCM from an unpacked archive, or from a checkout after "mvn package".
rem JAVA_HOME picks the JVM, BCM_JAVA_OPTS adds options such as -Xmx2g, BCM_PLUGINS adds jars.
setlocal
set "BCM_JAR=%~dp0..\lib\bcm.jar"
if not exist "%BCM_JAR%" set "BCM_JAR=%~dp0..\bcm-cli\target\bcm.jar"
if not exist "%BCM_JAR%" (
  echo bcm: build it first with "mvn package" 1>&2
  exit /b 2
)
set "BCM_JAVA=java"
if defined JAVA_HOME set "BCM_JAVA=%JAVA_HOME%\bin\java"
"%BCM_JAVA%" --add-modules jdk.incubator.vector -XX:MaxRAMPercentage=75 -XX:+UseSerialGC -XX:NewRatio=12 %BCM_JAVA_OPTS% -jar "%BCM_JAR%" %*
exit /b %ERRORLEVEL%
