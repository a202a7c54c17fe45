<script setup>
import { ref } from "vue";

const email = ref("");
const needs = ref("");
</script>

<template>
  <form @submit.prevent>
    <h2>Book a lane</h2>
    <p>
      <label>Email address</label>
      <input v-model="email" type="email" name="email" autocomplete="email">
    </p>
    <p>
      <span class="caption">Anything we should know</span>
      <textarea
        v-model="needs"
        name="needs"
        rows="3"
      />
    </p>
    <p class="terms">Cancel up to one hour before.</p>
    <button type="submit" :disabled="email.length > 200" aria-checked="true">Book</button>
  </form>
</template>

<style scoped>
.terms {
  color: #AAAAAA;
}
</style>
