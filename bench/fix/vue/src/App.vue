<script setup>
import BookingForm from "./components/BookingForm.vue";
import SessionList from "./components/SessionList.vue";
import TopBar from "./components/TopBar.vue";
import lanes from "./assets/lanes.png";
</script>

<template>
  <TopBar class="wide" />
  <main>
    <h1>Swim with us</h1>
    <img :src="lanes" alt="lanes.png" width="480" height="240">
    <p>
      The pool is open every day of the week, from seven in the morning until nine at night. Children
      under the age of eight must be with an adult, and everyone should take a shower before they
      get into the water.
    </p>
    <p class="note">Lockers take a coin, which you get back.</p>
    <SessionList />
    <img src="./assets/site-plan.png" width="240" height="120">
    <BookingForm />
  </main>
</template>
