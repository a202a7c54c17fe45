// Radix Themes' widgets, each put together as its manual says.
import "@radix-ui/themes/styles.css";
import * as R from "@radix-ui/themes";
import { show } from "./show.js";

const button = (label) => <R.Button>{label}</R.Button>;

show((widget) => <R.Theme>{widget}</R.Theme>, {
  dialog: (
    <R.Dialog.Root>
      <R.Dialog.Trigger>{button("Edit card")}</R.Dialog.Trigger>
      <R.Dialog.Content>
        <R.Dialog.Title>Your library card</R.Dialog.Title>
        <R.Dialog.Description>Change the name on it.</R.Dialog.Description>
        <R.TextField.Root aria-label="Name on the card" />
        <R.Dialog.Close>{button("Cancel")}</R.Dialog.Close>
      </R.Dialog.Content>
    </R.Dialog.Root>
  ),
  menu: (
    <R.DropdownMenu.Root>
      <R.DropdownMenu.Trigger>{button("Loans")}</R.DropdownMenu.Trigger>
      <R.DropdownMenu.Content>
        <R.DropdownMenu.Item>Renew</R.DropdownMenu.Item>
        <R.DropdownMenu.Item>Return</R.DropdownMenu.Item>
      </R.DropdownMenu.Content>
    </R.DropdownMenu.Root>
  ),
  popups: (
    <>
      <R.Popover.Root>
        <R.Popover.Trigger>{button("Opening hours")}</R.Popover.Trigger>
        <R.Popover.Content aria-label="Opening hours">
          We open at nine. <R.Link href="/holidays">See the holidays</R.Link>
        </R.Popover.Content>
      </R.Popover.Root>
      <R.Tooltip content="Keep this book">
        <R.IconButton aria-label="Keep this book" />
      </R.Tooltip>
    </>
  ),
  select: (
    <R.Select.Root defaultValue="quay">
      <R.Select.Trigger aria-label="Branch" />
      <R.Select.Content>
        <R.Select.Item value="quay">Quay</R.Select.Item>
        <R.Select.Item value="hill">Hill</R.Select.Item>
      </R.Select.Content>
    </R.Select.Root>
  ),
  choices: (
    <>
      <R.Tabs.Root defaultValue="loans">
        <R.Tabs.List>
          <R.Tabs.Trigger value="loans">Loans</R.Tabs.Trigger>
          <R.Tabs.Trigger value="rooms">Rooms</R.Tabs.Trigger>
        </R.Tabs.List>
        <R.Tabs.Content value="loans">Borrow twelve books.</R.Tabs.Content>
        <R.Tabs.Content value="rooms">Book a room by the hour.</R.Tabs.Content>
      </R.Tabs.Root>
      <R.RadioGroup.Root defaultValue="post" aria-label="Reminders">
        <R.RadioGroup.Item value="post">By letter</R.RadioGroup.Item>
        <R.RadioGroup.Item value="mail">By email</R.RadioGroup.Item>
      </R.RadioGroup.Root>
      <R.SegmentedControl.Root defaultValue="list" aria-label="View">
        <R.SegmentedControl.Item value="list">List</R.SegmentedControl.Item>
        <R.SegmentedControl.Item value="grid">Grid</R.SegmentedControl.Item>
      </R.SegmentedControl.Root>
    </>
  ),
  values: (
    <>
      <R.Switch aria-label="Reminders" />
      <R.Checkbox aria-label="Large type" />
      <R.Slider defaultValue={[50]} aria-label="Volume" />
    </>
  ),
});
