import "./node_modules/@uswds/uswds/dist/css/uswds.min.css";
import "./node_modules/@uswds/uswds/dist/js/uswds.min.js";
