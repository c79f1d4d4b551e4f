FROM node:22-slim AS build
WORKDIR /app
COPY . .
# TypeScript is also an optional peer of valibot, so --omit=dev alone would keep it.
RUN npm ci --ignore-scripts && npm run build && npm prune --omit=dev --omit=optional --ignore-scripts

FROM node:22-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/docs docs
COPY --from=build /app/samples/rdap.nic.example samples/rdap.nic.example
COPY --from=build /app/samples/rdap.nic.test samples/rdap.nic.test
COPY --from=build /app/samples/whois.nic.example samples/whois.nic.example
COPY --from=build /app/samples/whois.nic.test samples/whois.nic.test
COPY --from=build /app/samples/whois.rir.example samples/whois.rir.example
USER node
EXPOSE 8080
ENTRYPOINT ["node", "dist/cli.js"]
CMD ["serve", "--host", "0.0.0.0"]
