# One image for each of the four programs: docker build --build-arg SERVICE=gateway -t perennial/gateway .

# This stage does not know SERVICE, so the four images share one build.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn -B --no-transfer-progress -Dmaven.test.skip -am -pl plan-service,subscription-service,cycle-service,gateway package

FROM eclipse-temurin:17-jre
ARG SERVICE
WORKDIR /app
COPY deploy/healthcheck ./
# The libraries first, as they change least.
COPY --from=build /source/${SERVICE}/target/quarkus-app/lib/ lib/
COPY --from=build /source/${SERVICE}/target/quarkus-app/quarkus-run.jar ./
COPY --from=build /source/${SERVICE}/target/quarkus-app/app/ app/
COPY --from=build /source/${SERVICE}/target/quarkus-app/quarkus/ quarkus/
ENV PERENNIAL_HTTP_HOST=0.0.0.0
ENV MALLOC_ARENA_MAX=2
USER 10001:10001
EXPOSE 8080 9000
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "-jar", "quarkus-run.jar"]
