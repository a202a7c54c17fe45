<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>http://demo.localhost/</loc></url>
  <url><loc>http://demo.localhost/events.html</loc></url>
  <url><loc>http://demo.localhost/catalogue.html</loc></url>
  <url><loc>http://demo.localhost/visit.html</loc></url>
  <url><loc>http://demo.localhost/join.html</loc></url>
</urlset>
