// Material UI's widgets, each put together as its manual says.
import * as M from "@mui/material";
import { useState } from "react";
import { show } from "./show.js";

/** A button, and what it opens. */
function Opener({ label, popup, children }) {
  const [anchor, setAnchor] = useState(null);
  const state = popup && { "aria-haspopup": popup, "aria-expanded": anchor ? "true" : undefined };
  return (
    <>
      <M.Button {...state} onClick={(event) => setAnchor(event.currentTarget)}>
        {label}
      </M.Button>
      {children({ open: anchor !== null, onClose: () => setAnchor(null) }, anchor)}
    </>
  );
}

function Tabs() {
  const [chosen, choose] = useState(0);
  return (
    <>
      <M.Tabs value={chosen} onChange={(_, index) => choose(index)} aria-label="Services">
        <M.Tab label="Loans" />
        <M.Tab label="Rooms" />
      </M.Tabs>
      <p role="tabpanel">{["Borrow twelve books.", "Book a room by the hour."][chosen]}</p>
    </>
  );
}

show((widget) => widget, {
  dialog: (
    <Opener label="Opening hours">
      {(state) => (
        <M.Dialog {...state}>
          <M.DialogTitle>Opening hours</M.DialogTitle>
          <M.DialogContent>We open at nine.</M.DialogContent>
          <M.Button onClick={state.onClose}>Close</M.Button>
        </M.Dialog>
      )}
    </Opener>
  ),
  drawer: (
    <Opener label="Branches">
      {(state) => (
        <M.Drawer {...state}>
          <M.Link href="/quay">Quay branch</M.Link>
          <M.Link href="/hill">Hill branch</M.Link>
        </M.Drawer>
      )}
    </Opener>
  ),
  menu: (
    <Opener label="Loans" popup="true">
      {(state, anchor) => (
        <M.Menu {...state} anchorEl={anchor}>
          <M.MenuItem>Renew</M.MenuItem>
          <M.MenuItem>Return</M.MenuItem>
        </M.Menu>
      )}
    </Opener>
  ),
  popups: (
    <>
      <Opener label="Renew">
        {(state) => (
          <M.Snackbar {...state} autoHideDuration={5000} message="Your loan was updated" />
        )}
      </Opener>
      <M.Tooltip title="Keep this book">
        <M.IconButton size="large" />
      </M.Tooltip>
    </>
  ),
  lists: (
    <>
      <M.TextField select label="Branch" defaultValue="quay">
        <M.MenuItem value="quay">Quay</M.MenuItem>
        <M.MenuItem value="hill">Hill</M.MenuItem>
      </M.TextField>
      <M.Autocomplete
        options={["Atlas", "Almanac"]}
        renderInput={(field) => <M.TextField {...field} label="Title" />}
      />
    </>
  ),
  sections: (
    <>
      <Tabs />
      <M.Accordion>
        <M.AccordionSummary>Fines</M.AccordionSummary>
        <M.AccordionDetails>Ten pence a day.</M.AccordionDetails>
      </M.Accordion>
    </>
  ),
  values: (
    <>
      <M.FormControlLabel control={<M.Switch />} label="Reminders" />
      <M.RadioGroup defaultValue="post" aria-label="Way to remind you">
        <M.FormControlLabel value="post" control={<M.Radio />} label="By letter" />
        <M.FormControlLabel value="mail" control={<M.Radio />} label="By email" />
      </M.RadioGroup>
      <M.Slider defaultValue={50} aria-label="Volume" />
    </>
  ),
});
