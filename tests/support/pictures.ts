import type { RequestListener } from "node:http";

/** Answers any path with a picture of 640 by 400, whatever its extension says. */
export function picture(colour = "teal"): RequestListener {
  return (request, response) => {
    response.writeHead(200, { "content-type": "image/svg+xml" });
    response.end(`<svg xmlns="http://www.w3.org/2000/svg" width="640" height="400">
<rect width="640" height="400" fill="${colour}"/><text y="200">${new URL(request.url ?? "", "http://site").pathname}</text></svg>`);
  };
}
