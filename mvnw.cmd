@echo off
rem Runs the Maven version that Tycho needs. Any installed Maven fetches it once.
setlocal
set "version=3.9.16"
if not defined MAVEN_USER_HOME set "MAVEN_USER_HOME=%USERPROFILE%\.m2"
set "cache=%MAVEN_USER_HOME%\wrapper\by-coordinates"
set "maven=%cache%\apache-maven-%version%\bin\mvn.cmd"
if exist "%maven%" goto run
where mvn >nul 2>&1 || (echo mvnw: install any Maven 3.6.3+ first 1>&2 & exit /b 1)
set "stage=%cache%\stage.%RANDOM%"
mkdir "%stage%" || exit /b 1
pushd "%stage%"
call mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack "-Dartifact=org.apache.maven:apache-maven:%version%:tar.gz:bin" "-DoutputDirectory=." 1>&2
popd
move "%stage%\apache-maven-%version%" "%cache%" >nul || exit /b 1
rmdir /s /q "%stage%"
:run
call "%maven%" %*
exit /b %errorlevel%
