# Build from the repository's root: docker build -f ops/Dockerfile .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish services/MotionStream.Cli --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN mkdir /data && chown "$APP_UID" /data
USER $APP_UID
ENV MOTIONSTREAM_HTTP=0.0.0.0:5080 MOTIONSTREAM_DATA=/data
VOLUME /data
EXPOSE 8080/udp 5080
ENTRYPOINT ["dotnet", "/app/motionstream.dll"]
CMD ["serve"]
